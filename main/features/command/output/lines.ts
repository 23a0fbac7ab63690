import { StringDecoder } from 'node:string_decoder'
import { MAX_READ_CHARACTERS, MAX_READ_LINES } from '../../../../shared/features/command/output'

type Stream = 'stdout' | 'stderr'

/** Cuts Git's two streams into lines, until they reach the limits of the window's panel. */
export class OutputLines {
  /** Something was left out. */
  isCut = false
  private readonly decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() }
  private readonly unfinished = { stdout: '', stderr: '' }
  private characters = 0
  private lines = 0

  constructor(private readonly onLine: (line: string) => void) {}

  write(chunk: Buffer, stream: Stream): void {
    if (this.isCut) return
    const text = this.decoders[stream].write(chunk)
    const room = MAX_READ_CHARACTERS - this.characters
    this.characters += text.length
    const [first = '', ...others] = text.slice(0, room).split('\n')
    const lines = [this.unfinished[stream] + first, ...others]
    this.unfinished[stream] = lines.pop()!
    for (const line of lines) this.pass(line, stream)
    this.isCut ||= text.length > room
  }

  end(): void {
    for (const stream of ['stdout', 'stderr'] as const) {
      const rest = this.unfinished[stream] + this.decoders[stream].end()
      if (rest !== '') this.pass(rest, stream)
    }
  }

  private pass(line: string, stream: Stream): void {
    if (++this.lines > MAX_READ_LINES) this.isCut = true
    // A progress meter overwrites itself. On standard output, a carriage return is part of a file.
    else this.onLine(stream === 'stderr' ? line.slice(line.slice(0, -1).lastIndexOf('\r') + 1) : line)
  }
}
