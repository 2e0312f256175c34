export default {
  CallRemoteFunction: { js: "[`publish(name, ...args)`](library.md#publish), heard with `on(name, handler)`." },
};
