import { setFlagsFromString } from 'node:v8';
import { InputError } from '../case/input-error.ts';
import type { KernelFunction } from './kernel.ts';
import type { Program } from './program.ts';
import { moduleText } from './wat.ts';
import type { Target } from './wat-memory.ts';

const PAGE_BYTES = 65_536;
const MAX_PAGES = { i32: 65_535, i64: 262_144 };
const FUSED_PROBE =
  '(module (func (param v128) (result v128) (f64x2.relaxed_madd (local.get 0) (local.get 0) (local.get 0))))';
const WIDE_PROBE = '(module (memory i64 1 1 shared))';

/** A program's code and memory. It can be posted to the other threads. */
export interface CompiledProgram {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  address: Target['address'];
}

/**
 * V8 can join pairs of 128-bit operations into AVX2's 256-bit ones, which nearly doubles our speed. It calls that
 * experimental, so we ask for it only of the version whose output the tests compare with the plain evaluator.
 */
const joinsPairs = (): boolean =>
  process.arch === 'x64' && process.versions.v8.startsWith('13.6.') && process.env.WAKELINE_SIMD !== '128';

type Assemble = (text: string) => Uint8Array<ArrayBuffer>;
let assembler: Promise<Assemble> | undefined;

async function loadAssembler(): Promise<Assemble> {
  const wabt = await (await import('wabt')).default();
  return (text) => {
    const parsed = wabt.parseWat('kernels.wat', text, { threads: true, relaxed_simd: true, memory64: true });
    try {
      return parsed.toBinary({}).buffer as Uint8Array<ArrayBuffer>;
    } finally {
      parsed.destroy();
    }
  };
}

function allocateMemory(pages: number, address: Target['address']): WebAssembly.Memory {
  const size = address === 'i64' ? BigInt(pages) : pages;
  try {
    return new WebAssembly.Memory({
      initial: size,
      maximum: size,
      shared: true,
      address,
    } as WebAssembly.MemoryDescriptor);
  } catch {
    throw new InputError(
      `the system refused ${Math.ceil(pages / 16)} MB of memory; use fewer cells or single precision`,
    );
  }
}

/** Generates the program's code for this machine, and allocates its memory. `overrides` serve tests. */
export async function compileProgram(
  program: Program,
  threads: number,
  overrides: Partial<Pick<Target, 'address' | 'fused' | 'paired'>> = {},
): Promise<CompiledProgram> {
  assembler ??= loadAssembler();
  const assemble = await assembler;
  const pages = Math.max(1, Math.ceil(program.bytes(threads) / PAGE_BYTES));
  const { address = pages > MAX_PAGES.i32 ? 'i64' : 'i32', fused = WebAssembly.validate(assemble(FUSED_PROBE)) } =
    overrides;
  const { paired = joinsPairs() } = overrides;
  if (pages > MAX_PAGES.i64) {
    throw new InputError('the fields need more than the limit of 16 GB; use fewer cells or single precision');
  }
  if (address === 'i64' && !WebAssembly.validate(assemble(WIDE_PROBE))) {
    throw new InputError('the fields need more than 4 GB, which takes Node 24; upgrade, or use fewer cells');
  }
  const { elementBytes, lanes } = program;
  const binary = assemble(moduleText(program.kernels, { elementBytes, lanes, address, fused, paired }, pages));
  // V8's baseline tier runs SIMD loops at less than half speed, and a kernel's few long calls would stay in it.
  // The assembler itself starts sooner with it, so it is switched off only now.
  setFlagsFromString('--no-liftoff');
  if (paired) setFlagsFromString('--experimental-wasm-revectorize');
  return { module: new WebAssembly.Module(binary), memory: allocateMemory(pages, address), address };
}

/** Makes the program's kernels and blocks usable on this thread. */
export function bindProgram(program: Program, { module, memory, address }: CompiledProgram, rank: number): void {
  const own = program.threadStart(rank) * program.elementBytes;
  const thread = address === 'i64' ? BigInt(own) : own;
  const { exports } = new WebAssembly.Instance(module, { host: { memory, thread: thread as number } });
  program.bind(
    memory.buffer,
    rank,
    program.kernels.map((_, index) => exports[index] as KernelFunction),
  );
}
