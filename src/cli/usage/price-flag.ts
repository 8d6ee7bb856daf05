import type { Command } from 'commander';

export function withPriceFlag(made: Command): Command {
  return made.option(
    '--price <[label=]in/out>',
    "dollars per million input and output tokens: 0.4/1.6 for every model, or mini=0.4/1.6 for the model labelled mini; you can repeat the flag (default: the provider's inputCost and outputCost)",
    (price: string, before: string[] = []) => [...before, price],
  );
}
