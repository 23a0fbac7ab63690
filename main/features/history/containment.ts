import type { Containment } from '../../../shared/features/history/commits'
import { asBytes, toText } from '../../../shared/util/bytes'
import { memo } from '../../../shared/util/memo'
import { CancelledError, ProblemError } from '../../../shared/util/problem'
import { perFullRead, type RepositoryState } from '../../state/state'
import { RecordStream } from './record-stream'

const COMMITS_KEPT = 100

/** Finds the refs that contain a commit. That can take seconds, so a question stops the one before it. */
export class Containments {
  private running: RecordStream[] = []
  private readonly cached = perFullRead((state) => memo((oid: string) => this.read(state, oid), COMMITS_KEPT))

  of(state: RepositoryState, oid: string): Promise<Containment> {
    return this.cached(state)(oid)
  }

  stop(): void {
    for (const stream of this.running) stream.stop()
  }

  private async read({ reader, branch }: RepositoryState, oid: string): Promise<Containment> {
    this.stop()
    const refs: string[] = []
    const streams = (this.running = [reader.openBranchesWith(oid), reader.openTagsWith(oid)].map(
      (opening) => new RecordStream(reader, opening, '\n', (ref) => refs.push(toText(asBytes(ref)))),
    ))
    await Promise.all(streams.map(({ finished }) => finished))
    if (streams.some(({ isStopped }) => isStopped)) throw new CancelledError('Another commit was selected.')
    const problem = streams.find((stream) => stream.problem)?.problem
    if (problem) throw new ProblemError(problem.message, problem.nextStep)

    const namesIn = (folder: string) =>
      refs.filter((ref) => ref.startsWith(folder)).map((ref) => ref.slice(folder.length))
    const local = namesIn('refs/heads/')
    return {
      branches: [
        ...local.filter((name) => name === branch.name),
        ...local.filter((name) => name !== branch.name),
        ...namesIn('refs/remotes/').filter((name) => !name.endsWith('/HEAD')),
      ],
      firstTag: namesIn('refs/tags/')[0] ?? null,
    }
  }
}
