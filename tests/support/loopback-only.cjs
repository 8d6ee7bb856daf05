// Preloaded into every promptfoo that tests and benchmarks start: promptfoo sends a beacon even with
// telemetry off. Refusing at the socket covers every HTTP client.
const net = require('node:net');

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[?::1\]?)$/;
const { fetch } = globalThis;
const { connect } = net.Socket.prototype;

globalThis.fetch = (input, init) => {
  const { hostname } = new URL(input.url ?? input);
  return hostname === '' || LOOPBACK.test(hostname)
    ? fetch(input, init)
    : Promise.reject(new Error(`blocked: ${hostname}`));
};

net.Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = typeof first === 'object' ? first.host : second;
  if (typeof host !== 'string' || LOOPBACK.test(host)) return connect.apply(this, args);
  process.nextTick(() => this.destroy(new Error(`blocked: ${host}`)));
  return this;
};
