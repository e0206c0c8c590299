import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { Hono, type MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { InputError } from '../../solver/case/input-error.ts';

const LOOPBACK = '127.0.0.1';
/** Any port, because an SSH tunnel may put the host on another one. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(?::(\d+))?$/i;

/** Admits only the page that was opened from the launch address: no other user, web site or rebound DNS name. */
function guard(token: string): MiddlewareHandler {
  const expected = Buffer.from(token);
  const isToken = (offered = ''): boolean =>
    Buffer.byteLength(offered) === expected.length && timingSafeEqual(Buffer.from(offered), expected);

  return async (context, next) => {
    const { host = '', origin = `http://${host}`, 'sec-fetch-site': site = 'none' } = context.req.header();
    const local = LOCAL_HOST.exec(host);
    if (!local) return context.text('Wakeline answers only to localhost.', 403);
    const isForeignCall = context.req.path.startsWith('/api/') && !['same-origin', 'none'].includes(site);
    if (origin !== `http://${host}` || isForeignCall) return context.text('Wakeline answers only its own page.', 403);
    // Cookies are shared between ports, so each host needs a name of its own.
    const cookie = `wakeline-${local[2] ?? 80}`;
    if (isToken(context.req.query('token'))) {
      setCookie(context, cookie, token, { httpOnly: true, sameSite: 'Strict', path: '/' });
    } else if (!isToken(getCookie(context, cookie))) {
      return context.text('Open the whole address that Wakeline printed, with its token.', 401);
    }
    return next();
  };
}

export interface Listener {
  /** With the token. */
  address: string;
  close(): void;
}

/** Serves the host on the loopback interface. Port 0 takes any free one. */
export async function listen(app: Hono, port: number): Promise<Listener> {
  const token = randomBytes(24).toString('hex');
  const guarded = new Hono().use(guard(token)).route('/', app);
  const server = createAdaptorServer({ fetch: guarded.fetch, overrideGlobalObjects: false }) as Server;
  // Node's default gives up on a large file that is uploaded through a slow tunnel.
  server.requestTimeout = 0;
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${error.code})`;
    throw new InputError(`port ${port} ${cause}; choose another with --port`);
  });
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    close: () => server.close().closeAllConnections(),
  };
}
