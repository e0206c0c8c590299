import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { zValidator } from '@hono/zod-validator';
import { type Context, Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { getMimeType } from 'hono/utils/mime';
import { z } from 'zod';
import { InputError } from '../../solver/case/input-error.ts';
import { GEOMETRY_LIMITS, refuseAbove } from '../../solver/geometry/import/limits.ts';
import { isInnerPath } from '../../solver/project/paths.ts';
import type { Calls, Reply } from './api.ts';
import { encodeFrame } from './frame-codec.ts';
import type { Handlers } from './handlers.ts';
import { safetyHeaders } from './headers.ts';
import { INPUTS } from './inputs.ts';
import { INSTALLED } from './installation.ts';
import type { Workspace } from './workspace.ts';

const offset = z.coerce.number().int().min(0);
const fileQuery = z.object({ path: z.string(), from: offset.default(0), to: offset.optional() });

const answer = (context: Context, value: unknown): Response =>
  context.json({ value: value ?? null } satisfies Reply<unknown>);

/** Users' files are never served as anything that a browser would render. */
const answerBytes = (context: Context, body: Uint8Array | ReadableStream | null | undefined): Response =>
  body
    ? context.body(body as ReadableStream, 200, { 'Content-Type': 'application/octet-stream' })
    : answer(context, null);

/** Up to the file's length at this moment, since the solver may be adding to it. */
async function byteRange(
  path: string | null,
  from: number,
  to = Infinity,
): Promise<Uint8Array | ReadableStream | null> {
  if (!path) return null;
  const facts = await stat(path).catch(() => null);
  if (!facts?.isFile() || facts.size < from) return null;
  const end = Math.min(to, facts.size);
  if (end <= from) return new Uint8Array(0);
  return Readable.toWeb(
    createReadStream(path, { start: from, end: end - 1, highWaterMark: 2 ** 20 }),
  ) as ReadableStream;
}

async function staticFile(context: Context, folder: string, path: string): Promise<Response> {
  const bytes = isInnerPath(path) && (await readFile(join(folder, path)).catch(() => null));
  if (!bytes) return context.notFound();
  return context.body(bytes, 200, { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' });
}

/** The host as one `Request -> Response` handler. Whoever mounts it decides who may call it. */
export function createApp(workspace: Workspace, handlers: Handlers): Hono {
  const app = new Hono();

  app.use(safetyHeaders);
  app.onError((error, context) => {
    if (error instanceof InputError) return context.json({ refused: error.problems } satisfies Reply<never>);
    if (error instanceof HTTPException) return error.getResponse();
    console.error(error);
    return context.text(`Wakeline's host failed: ${error.message}`, 500);
  });

  const addCall = <Name extends keyof Calls>(name: Name): void => {
    app.post(`/api/${name}`, zValidator('json', INPUTS[name] as z.ZodType), async (context) =>
      answer(context, await handlers[name](context.req.valid('json') as Calls[Name]['input'])),
    );
  };
  for (const name of Object.keys(INPUTS)) addCall(name as keyof Calls);

  app.get('/api/state', async (context) =>
    answer(context, await workspace.stateAfter(Number(context.req.query('after')))),
  );
  app.post('/api/files', zValidator('query', z.object({ name: z.string() })), async (context) => {
    const { files } = workspace.session.content;
    refuseAbove(Number(context.req.header('Content-Length') ?? 0), GEOMETRY_LIMITS.bytes, 'bytes');
    return answer(context, files.add(context.req.valid('query').name, new Uint8Array(await context.req.arrayBuffer())));
  });
  app.get('/api/files', zValidator('query', fileQuery), (context) =>
    answerBytes(context, workspace.session.content.files.bytes.get(context.req.valid('query').path)),
  );
  app.get('/api/runs/:id/frame', async (context) => {
    const frame = await workspace.queue?.frame(context.req.param('id'));
    return answerBytes(context, frame && encodeFrame(frame));
  });
  app.get('/api/runs/:id/file', zValidator('query', fileQuery), async (context) => {
    const { path, from, to } = context.req.valid('query');
    const run = workspace.queue?.runs.find(({ id }) => id === context.req.param('id'));
    return answerBytes(context, run && (await byteRange(await run.resultPath(path), from, to)));
  });

  app.get('/examples/:name', (context) => staticFile(context, INSTALLED.examples, context.req.param('name')));
  app.get('*', (context) => staticFile(context, INSTALLED.renderer, context.req.path.slice(1) || 'index.html'));
  return app;
}
