/** The part of occt-import-js that we use; the package has no types of its own. */
declare module 'occt-import-js' {
  export interface OcctMesh {
    attributes: { position: { array: number[] } };
    index: { array: number[] };
  }

  export interface Occt {
    ReadStepFile(
      content: Uint8Array,
      options: Record<string, string | number>,
    ): { success: boolean; meshes?: OcctMesh[] };
  }

  export interface OcctOptions {
    print?(text: string): void;
    printErr?(text: string): void;
    locateFile?(name: string): string;
  }

  export default function start(options?: OcctOptions): Promise<Occt>;
}
