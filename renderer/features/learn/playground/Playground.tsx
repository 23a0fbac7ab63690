import { notify } from '../../../data/notices'
import { useQuery } from '../../../data/query/useQuery'
import { usePagedRows } from '../../../data/query/paged-rows'
import { PLAY_SOURCES } from './queries'
import './playground.css'
import { visible } from '../../../../shared/util/bytes'
import { EXAMPLES } from '../../../../shared/features/learn/playground/sample'
import { LONGEST_LINE } from '../../../../shared/features/learn/playground/views'
import { describeProblem } from '../../../../shared/util/problem'
import { PathField } from '../../../actions/pathspec/PathField'
import { useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { CheckField } from '../../../ui/Field'
import { Segmented } from '../../../ui/Segmented'
import { changeQuery, useLearn } from '../store'
import { Results } from './Results'

const SOURCE_LABELS = { sample: 'Sample', repository: 'This repository' }
const SHOWN = { all: 'All', matches: 'Matches', differences: 'Differences' }

function setLine(line: string): void {
  if (line.length <= LONGEST_LINE) return changeQuery({ line })
  notify('note', { message: `The playground takes at most ${LONGEST_LINE} characters.` })
}

/** A real repository has so many files that only the matches are listed at first. */
function setFilesFrom(filesFrom: keyof typeof SOURCE_LABELS): void {
  useLearn.setState({ filesFrom })
  changeQuery({ show: filesFrom === 'sample' ? 'all' : 'matches' })
}

export function Playground() {
  const query = useLearn((state) => state.query)
  const { line, globstar, show } = query
  const hasRepository = useApp((state) => state.workspace.kind === 'open')
  const filesFrom = useLearn((state) => (hasRepository ? state.filesFrom : 'sample'))
  const source = PLAY_SOURCES[filesFrom]
  const { data: played, args, problem } = useQuery(source.result, [query])
  const rows = usePagedRows(
    source.rows,
    played && args && { args, count: played.result.rows, firstPage: played.firstPage },
  )
  const example = filesFrom === 'sample' ? EXAMPLES.find((each) => each.line === line) : undefined
  return (
    <div className="pane playground">
      <div className="play-controls">
        <div className="toolbar">
          <PathField
            id="playground-field"
            placeholder="Type a pathspec, such as src/**/*.ts"
            text={line}
            onText={setLine}
            isInvalid={Boolean(played?.result.columns.default.failure)}
            completer={source.completer}
          />
          {hasRepository && (
            <Segmented label="Files from" value={filesFrom} choices={SOURCE_LABELS} onChange={setFilesFrom} />
          )}
          <Segmented label="Show" value={show} choices={SHOWN} onChange={(show) => changeQuery({ show })} />
          <CheckField
            label="globstar"
            title="The option of bash that lets ** go into folders, as it does in zsh"
            value={globstar}
            onChange={(globstar) => changeQuery({ globstar })}
          />
        </div>
        {filesFrom === 'sample' && (
          <div className="toolbar play-examples" role="group" aria-label="Examples">
            {EXAMPLES.map((each) => (
              <Button key={each.line} small aria-pressed={each === example} onClick={() => setLine(each.line)}>
                <code>{each.line}</code>
              </Button>
            ))}
          </div>
        )}
        {filesFrom === 'sample' && <p className="muted">{example?.point ?? 'Nothing runs here, so try anything.'}</p>}
      </div>
      {problem && <Callout level="error">{visible(describeProblem(problem), '\n')}</Callout>}
      {played && <Results result={played.result} rows={rows} />}
    </div>
  )
}
