const EAGER = '[process.stdin, process.stdout, process.stderr]';
const LAZY = `new Proxy([], { get: (_, key) => ${EAGER}[key], has: (_, key) => key in ${EAGER} })`;

/**
 * execa lists the standard streams as it loads, which makes Node open all three. This puts that off until it reads the list.
 * @type {import('rolldown').Plugin}
 */
export const streamsOnDemand = {
  name: 'streams-on-demand',
  transform: {
    filter: { id: /execa\/lib\/utils\/standard-stream\.js$/ },
    handler: (code) => code.replace(EAGER, LAZY),
  },
};
