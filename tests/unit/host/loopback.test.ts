import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../../electron/host/loopback.ts';
import { mountHost } from './mounted.ts';

async function serve() {
  const { host } = mountHost();
  const listener = await listen(host.app, 0);
  onTestFinished(listener.close);
  const { hostname, port, origin, search } = new URL(listener.address);
  const ask = (path: string, headers = {}) =>
    new Promise((resolve, reject) =>
      get({ hostname, port, path, headers }, (reply) => resolve(reply.resume())).on('error', reject),
    );
  const statusOf = async (path: string, headers = {}) => (await ask(path, headers)).statusCode;
  return { host, hostname, port, origin, ask, statusOf, withToken: `/api/state${search}` };
}

test('the token admits, and hands over to a cookie that scripts cannot read', async () => {
  const { hostname, origin, ask, statusOf, withToken } = await serve();
  const { statusCode, headers } = await ask(withToken);
  expect([hostname, statusCode]).toEqual(['127.0.0.1', 200]);
  expect(headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict/);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/);
  expect(await statusOf('/api/state', { cookie: headers['set-cookie'][0].split(';')[0], origin })).toBe(200);
});

test('a missing or wrong token is refused, for the page too', async () => {
  const { port, statusOf, withToken } = await serve();
  for (const path of ['/', '/api/state', '/api/state?token=', `${withToken.slice(0, -1)}x`, `${withToken}0`]) {
    expect(await statusOf(path), path).toBe(401);
  }
  expect(await statusOf('/api/state', { cookie: `wakeline-${port}=wrong` })).toBe(401);
});

test('a foreign Host or Origin is refused even with the token; a tunnel is not foreign', async () => {
  const { port, statusOf, withToken } = await serve();
  for (const headers of [
    { host: `example.test:${port}` },
    { host: `localhost.example.test:${port}` },
    { origin: 'http://example.test' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ]) {
    expect(await statusOf(withToken, headers), JSON.stringify(headers)).toBe(403);
  }
  expect(await statusOf(withToken, { host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200);
});

test('pages come only from their own folders', async () => {
  const { app } = mountHost().host;
  for (const path of ['/..%2f..%2fpackage.json', '/examples/..%2f..%2fpackage.json']) {
    expect((await app.request(path)).status).toBe(404);
  }
});

test('a malformed call is refused before it does anything', async () => {
  const body = JSON.stringify({ id: '../..' });
  const headers = { 'Content-Type': 'application/json' };
  expect((await mountHost().host.app.request('/api/discardRecovery', { method: 'POST', headers, body })).status).toBe(
    400,
  );
});

test('a port in use is named, with the remedy', async () => {
  const { host, port } = await serve();
  await expect(listen(host.app, Number(port))).rejects.toThrow(`port ${port} is in use; choose another with --port`);
});
