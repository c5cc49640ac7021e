import { existsSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { dirname } from 'node:path';

/** @param {import('node:net').Socket} stream */
function readJson(stream) {
  return new Promise((resolve, reject) => {
    let text = '';
    stream.setEncoding('utf8').on('error', reject);
    stream.on('data', (part) => {
      text += part;
    });
    stream.on('end', () => (text ? resolve(JSON.parse(text)) : reject(new Error('hung up'))));
  });
}

/**
 * Answers one JSON request for each connection, until a signal or until its directory goes.
 * @param {string} path
 * @param {(request: unknown) => unknown} answer
 */
export function serve(path, answer) {
  process.on('SIGTERM', () => process.exit());
  setInterval(() => existsSync(dirname(path)) || process.exit(), 500);
  rmSync(path, { force: true });
  createServer({ allowHalfOpen: true }, (connection) => {
    readJson(connection).then(
      async (request) => connection.end(JSON.stringify((await answer(request)) ?? null)),
      () => connection.destroy(),
    );
  }).listen(path);
}

/**
 * Sends one request to `serve`.
 * @param {string} path
 * @param {object} request
 */
export function ask(path, request) {
  return readJson(connect(path).end(JSON.stringify(request)));
}

/** Ends a stand-in program with what its server answered. */
export function reply({ stdout = '', stderr = '', exitCode = 0 }) {
  process.stdout.write(stdout);
  process.stderr.write(stderr);
  process.exitCode = exitCode;
}
