import { describeId } from '../../../shared/model/repository-id'
import { attempt } from '../../data/notices'
import './trust.css'
import { ShieldAlert } from 'lucide-react'
import { visible } from '../../../shared/util/bytes'
import type { ProgramToJudge } from '../../../shared/ipc/trust'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { repositoryName } from '../../data/repository-name'
import { Button } from '../../ui/Button'

/** Blank space must not push the end of a command out of sight. */
const condensed = (command: string) =>
  visible(command, '\n\t').replace(/\s{40,}|(?:\n[ \t]*){4,}/g, ({ length }) => ` <${length} blanks> `)

function Program({ program, isMarked }: { program: ProgramToJudge; isMarked: boolean }) {
  const { setting, command, file, when, isTrusted } = program
  return (
    <li className="selectable">
      <div className="trust-source">
        <strong className="mono">{visible(setting)}</strong>
        {isMarked && <span className={isTrusted ? 'badge' : 'badge warning'}>{isTrusted ? 'Trusted' : 'New'}</span>}
        <span className="muted trust-file">{visible(file)}</span>
      </div>
      <pre>{condensed(command)}</pre>
      <p className="muted">{when}</p>
    </li>
  )
}

/** Shown instead of a repository until the user has agreed to the programs that it names. */
export function TrustView({ root, programs }: { root: string; programs: ProgramToJudge[] }) {
  const fresh = programs.filter(({ isTrusted }) => !isTrusted)
  const trusted = programs.filter(({ isTrusted }) => isTrusted)
  const trust = () =>
    attempt(
      api.trust(
        root,
        programs.map(({ id }) => id),
      ),
    )
  return (
    <main className="trust">
      <header>
        <ShieldAlert />
        <h1>Do you trust “{repositoryName(root)}”?</h1>
        <p className="muted selectable">{describeId(root)}</p>
      </header>
      <p>
        Its own Git settings name {countOf(fresh.length, trusted.length > 0 ? 'new program' : 'program')}. Git would run{' '}
        {fresh.length === 1 ? 'it' : 'them'} with your rights, so Pathlight does nothing here until you agree.
      </p>
      <ul aria-label="Programs that this repository names" tabIndex={0}>
        {[...fresh, ...trusted].map((program) => (
          <Program key={program.id} program={program} isMarked={trusted.length > 0} />
        ))}
      </ul>
      <p className="muted">
        Trust it if you set this up, or know who did. If it came as an archive or on a drive, clone it instead: a clone
        has none of these. You are asked again when the list changes, and can withdraw trust in Settings.
      </p>
      <footer className="toolbar">
        <Button onClick={() => attempt(api.closeRepository(root))}>Close the repository</Button>
        <Button look="primary" onClick={trust}>
          Trust and open
        </Button>
      </footer>
    </main>
  )
}
