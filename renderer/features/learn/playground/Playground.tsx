import './playground.css'
import { useCallback } from 'react'
import { visible } from '../../../../shared/util/bytes'
import { EXAMPLES } from '../../../../shared/features/learn/playground/sample'
import { LONGEST_LINE } from '../../../../shared/features/learn/playground/views'
import { completeElement } from '../../../../shared/pathspec/completion'
import { describeProblem } from '../../../../shared/util/problem'
import { api } from '../../../data/bridge'
import { PathField } from '../../../actions/pathspec/PathField'
import { notify, useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { CheckField } from '../../../ui/Field'
import { Segmented } from '../../../ui/Segmented'
import { changeQuery, useLearn } from '../store'
import { Results } from './Results'
import { SAMPLE, usePlay } from './usePlay'

const GROUNDS = { sample: 'Sample', repository: 'This repository' }
const SHOWN = { all: 'All', matches: 'Matches', differences: 'Differences' }

function setLine(line: string): void {
  if (line.length <= LONGEST_LINE) return changeQuery({ line })
  notify('note', { message: `The playground takes at most ${LONGEST_LINE} characters.` })
}

/** In a real repository, the matches would be lost among the rest. */
function setGround(ground: keyof typeof GROUNDS): void {
  useLearn.setState({ ground })
  changeQuery({ show: ground === 'sample' ? 'all' : 'matches' })
}

export function Playground() {
  const { line, globstar, show } = useLearn((state) => state.query)
  const hasRepository = useApp((state) => state.workspace.kind === 'open')
  const ground = useLearn((state) => (hasRepository ? state.ground : 'sample'))
  const { played, problem } = usePlay()
  const complete = useCallback(
    async (typed: string) =>
      ground === 'sample' ? completeElement(SAMPLE.source.table, typed) : api.complete('pattern', typed),
    [ground],
  )
  const example = ground === 'sample' ? EXAMPLES.find((each) => each.line === line) : undefined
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
            complete={complete}
          />
          {hasRepository && <Segmented label="Files from" value={ground} choices={GROUNDS} onChange={setGround} />}
          <Segmented label="Show" value={show} choices={SHOWN} onChange={(show) => changeQuery({ show })} />
          <CheckField
            label="globstar"
            title="The option of bash that lets ** go into folders, as it does in zsh"
            value={globstar}
            onChange={(globstar) => changeQuery({ globstar })}
          />
        </div>
        {ground === 'sample' && (
          <div className="toolbar play-examples" role="group" aria-label="Examples">
            {EXAMPLES.map((each) => (
              <Button key={each.line} small aria-pressed={each === example} onClick={() => setLine(each.line)}>
                <code>{each.line}</code>
              </Button>
            ))}
          </div>
        )}
        {ground === 'sample' && <p className="muted">{example?.point ?? 'Nothing runs here, so try anything.'}</p>}
      </div>
      {problem && <Callout level="error">{visible(describeProblem(problem), '\n')}</Callout>}
      {played && <Results {...played} />}
    </div>
  )
}
