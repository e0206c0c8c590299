import { appendFileSync, closeSync, fstatSync, openSync, truncateSync } from 'node:fs';
import { InputError } from '../case/input-error.ts';
import { csvText } from '../results/csv.ts';

const BUFFERED_NUMBERS = 1 << 15;

/** A CSV file that gains one row per name at each step. Numbers wait in a buffer, so that a step allocates nothing. */
export class TableFile {
  /** Bytes in the file. */
  length = 0;
  readonly path: string;
  private readonly descriptor: number;
  private readonly header: string;
  /** What follows the time in each row of a step. */
  private readonly labels: string[];
  private readonly numbersPerRow: number;
  private readonly buffer: Float64Array;
  private used = 0;

  /** The first column is the time; with `names`, the second is the name. */
  constructor(path: string, header: string, names?: string[]) {
    this.path = path;
    this.header = header;
    this.labels = names?.map((name) => `,${csvText(name)}`) ?? [''];
    this.numbersPerRow = header.split(',').length - (names ? 1 : 0);
    this.buffer = new Float64Array(BUFFERED_NUMBERS + this.labels.length * this.numbersPerRow);
    this.descriptor = openSync(path, 'a');
  }

  /** Cuts the file back to what a checkpoint saw of it; to its header when `length` is 0. */
  rewind(length: number): void {
    if (fstatSync(this.descriptor).size < length) {
      throw new InputError(
        `${this.path} has lost rows since the checkpoint; restore it, or start again with --overwrite`,
      );
    }
    truncateSync(this.path, length);
    this.length = length;
    this.used = 0;
    if (length === 0) this.append(`${this.header}\n`);
  }

  /** The next number: the time of a row, then its values. */
  push(value: number): void {
    this.buffer[this.used++] = value;
  }

  endStep(): void {
    if (this.used >= BUFFERED_NUMBERS) this.flush();
  }

  private append(text: string): void {
    appendFileSync(this.descriptor, text);
    this.length += Buffer.byteLength(text);
  }

  flush(): void {
    const { buffer, labels, numbersPerRow } = this;
    let text = '';
    for (let first = 0, row = 0; first < this.used; first += numbersPerRow, row++) {
      text += `${buffer[first]}${labels[row % labels.length]},${buffer.subarray(first + 1, first + numbersPerRow).join(',')}\n`;
    }
    this.used = 0;
    if (text) this.append(text);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
