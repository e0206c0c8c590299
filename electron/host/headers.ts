import type { MiddlewareHandler } from 'hono';

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self' blob: data:",
  // The widget library positions its pop-ups and locks scrolling with inline styles.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "media-src 'self' blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/**
 * The policy of a script's response governs only a worker that is started from it. The STEP reader, which runs in one,
 * builds its bindings with `Function`.
 */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'";

const HEADERS = {
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

export const safetyHeaders: MiddlewareHandler = (context, next) => {
  context.header('Content-Security-Policy', context.req.path.endsWith('.js') ? WORKER_POLICY : PAGE_POLICY);
  for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
  return next();
};
