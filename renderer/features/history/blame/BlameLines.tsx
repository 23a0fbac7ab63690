import { useState } from 'react'
import { revisionOf } from '../../../../shared/model/entry'
import { choose } from '../../../actions/menus/Menu'
import type { LineChoice, LineInFile } from '../../../diff/props'
import { Button } from '../../../ui/Button'
import { useIsNarrow } from '../../../ui/hooks/useIsNarrow'
import { copyIds } from '../copy'
import { lineChoices } from '../line-choices'
import { showBlame, showCommit } from '../open'
import { FileView } from '../pages/FileView'
import { changePage, type PageOf } from '../store'
import { AgeLegend, describeOrigin, Origin } from './Origin'
import { runAt, type Blame } from './query'

const WIDE = 1100
const MARGIN_WIDTH = { wide: 440, narrow: 290 }

function choicesAt(blame: Blame, number: number): [show: LineChoice, before: LineChoice, copy: LineChoice] {
  const run = runAt(blame, number)
  const { oid, previous, path } = run?.origin ?? {}
  const original = run ? run.originalFirst + number - run.first : 0
  const before = () => showBlame(previous!.path, revisionOf(previous!.commit), original)
  return [
    { label: 'Show commit', disabled: !oid, onSelect: () => showCommit(oid!, path, { side: 'new', number: original }) },
    { label: 'Blame before this change', disabled: !previous, onSelect: before },
    { label: 'Copy id', disabled: !oid, onSelect: () => copyIds([{ oid: oid! }]) },
  ]
}

const numberOf = ({ line }: LineInFile) => line.newNumber ?? 0

export function BlameLines({ page, blame }: { page: PageOf<'blame'>; blame: Blame }) {
  const { version, lines } = blame
  const [pane, isNarrow] = useIsNarrow<HTMLDivElement>(WIDE)
  const active = Math.min(page.line ?? 0, lines)
  const [reveal] = useState(active > 0 ? { file: version.path, line: { side: 'new' as const, number: active } } : null)
  const current = runAt(blame, active)?.origin

  const chooseAt = (at: LineInFile, index: 0 | 1) => {
    const choice = choicesAt(blame, numberOf(at))[index]
    if (!choice.disabled) choose(choice)
  }
  const onLineKey = (key: string, at: LineInFile) => {
    if (key !== 'Enter' && key !== 'Shift+Enter') return false
    chooseAt(at, key === 'Enter' ? 0 : 1)
    return true
  }
  const margin = {
    width: MARGIN_WIDTH[isNarrow ? 'narrow' : 'wide'],
    render: (at: LineInFile) => <Origin {...{ blame, current }} number={numberOf(at)} onOpen={() => chooseAt(at, 0)} />,
  }
  return (
    <>
      <div ref={pane} className={isNarrow ? 'pane narrow-blame' : 'pane'}>
        <FileView
          isHome
          label="Blame"
          tools={<AgeLegend ages={blame.ages} />}
          {...{ version, reveal, margin, onLineKey }}
          onCursor={(at) => at && changePage({ ...page, line: numberOf(at) })}
          lineMenu={(at) => [
            choicesAt(blame, numberOf(at)),
            ...lineChoices(at, { old: null, new: version }, 'in-blame'),
          ]}
        />
      </div>
      <footer className="toolbar pane-footer">
        <span className={current ? 'truncate spacer selectable' : 'truncate spacer muted'} role="status">
          {current ? describeOrigin(current, version) : 'Select a line to see the commit that last changed it.'}
        </span>
        {choicesAt(blame, active)
          .slice(0, 2)
          .map((choice) => (
            <Button key={choice.label} small disabled={choice.disabled} onClick={() => choose(choice)}>
              {choice.label}
            </Button>
          ))}
      </footer>
    </>
  )
}
