import { InputError } from '../../solver/case/input-error.ts';
import type { Calls, Reply } from './api.ts';

export async function request(route: string, options?: RequestInit): Promise<Response> {
  const response = await fetch(`/api/${route}`, options).catch((error: unknown) => {
    if (options?.signal?.aborted) throw error;
    throw new Error('The Wakeline host does not answer. Start it again; it will offer to recover unsaved work.');
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function valueIn<Value>(response: Response): Promise<Value> {
  const reply: Reply<Value> = await response.json();
  if ('refused' in reply) throw new InputError(reply.refused);
  return reply.value;
}

/** Null when there is no such thing yet. */
export async function bytesIn(response: Response): Promise<ArrayBuffer | null> {
  if (response.headers.get('Content-Type')?.startsWith('application/json')) return valueIn<null>(response);
  return response.arrayBuffer();
}

export async function send<Name extends keyof Calls>(
  name: Name,
  input: Calls[Name]['input'],
): Promise<Calls[Name]['output']> {
  const headers = { 'Content-Type': 'application/json' };
  return valueIn(await request(name, { method: 'POST', headers, body: JSON.stringify(input) }));
}
