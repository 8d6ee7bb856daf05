// Source: FinishReason in https://github.com/vllm-project/vllm/blob/main/vllm/v1/engine/__init__.py
import type { Vendor } from './vendor.js';

export const vllm: Vendor = {
  // It is reached through OpenAI's provider.
  classes: [],
  finishReasons: { 'cut off': ['repetition'], failed: ['abort'] },
  errors: {
    'too long':
      /longer than the maximum model length|cannot be greater than max_model_len|context length is only/i,
    fatal: /The model .{1,200} does not exist/,
  },
};
