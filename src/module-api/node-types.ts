/// <reference types="node" preserve="true" />
// A project's tsconfig.json lists this first. Of two declarations of a global the later wins, and so a script's
// `setTimeout` keeps the sandbox's type in a project whose modules import `node:`.
