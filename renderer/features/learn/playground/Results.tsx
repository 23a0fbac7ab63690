import { Ban, Check, SearchX } from 'lucide-react'
import { Fragment, useState } from 'react'
import { displayPath, visible, type Bytes } from '../../../../shared/util/bytes'
import {
  READINGS,
  type Cell,
  type Column,
  type Reading,
  type PlayResult,
  type PlayRow,
} from '../../../../shared/features/learn/playground/views'
import { READING_NAMES, explainCell } from '../../../../shared/features/learn/playground/wording'
import { quoteForField } from '../../../../shared/pathspec/field'
import { countOf } from '../../../../shared/util/wording'
import { EmptyState } from '../../../ui/EmptyState'
import { VirtualList } from '../../../ui/VirtualList'
import type { Rows } from '../../../ui/rows'
import { useRow } from '../../../data/query/paged-rows'

function Heading({ reading, column }: { reading: Reading; column: Column }) {
  const { name, rule } = READING_NAMES[reading]
  const { words, wordCount, files, failure, remark } = column
  return (
    <div role="group" aria-label={name}>
      <div className="toolbar">
        <h2 className="spacer">{name}</h2>
        {wordCount > 0 && !failure && (
          <span className={files > 0 ? 'badge lit' : 'badge'}>{countOf(files, 'file')}</span>
        )}
      </div>
      <p className="muted">{rule}</p>
      {wordCount > 0 && (
        <p className="given selectable" tabIndex={wordCount > 2 ? 0 : undefined}>
          <span className="muted">Git gets</span>
          {words.map((word, at) => (
            <Fragment key={at}>
              {' '}
              <code>{visible(quoteForField(word))}</code>
            </Fragment>
          ))}
          {wordCount > words.length && ` and ${wordCount - words.length} more`}
        </p>
      )}
      {(failure ?? remark) && <p className={failure ? 'failure' : 'remark'}>{failure ?? remark}</p>}
    </div>
  )
}

/** A long path wraps after a slash, if it can. */
function Wrapping({ text }: { text: string }) {
  return text.split(/(?<=\/)/).map((piece, at) => (
    <Fragment key={at}>
      {piece}
      {piece.endsWith('/') && <wbr />}
    </Fragment>
  ))
}

function MatchedPath({ path, cell }: { path: Bytes; cell: Cell }) {
  if (!cell)
    return (
      <div className="play-cell" aria-hidden>
        <Wrapping text={displayPath(path)} />
      </div>
    )
  return (
    <div className={cell.isExcluded ? 'play-cell excluded' : 'play-cell taken'} title={explainCell(cell)} aria-hidden>
      {cell.isExcluded ? <Ban /> : <Check />}
      {cell.parts.map(({ kind, text }, at) => (
        <span key={at} className={kind}>
          <Wrapping text={visible(text)} />
        </span>
      ))}
    </div>
  )
}

const LEGEND = (
  <p className="muted play-legend">
    <code className="plain">as typed</code> <code className="wildcard">taken by a wildcard</code>{' '}
    <code className="inside">inside a folder that matched</code> Select a file to see why.
  </p>
)

export function Results({ result, rows }: { result: PlayResult; rows: Rows<PlayRow> }) {
  const [active, setActive] = useState(-1)
  const selected = useRow(rows, active)
  return (
    <>
      <div className="play-columns play-headings">
        {READINGS.map((reading) => (
          <Heading key={reading} reading={reading} column={result.columns[reading]} />
        ))}
      </div>
      {rows.count === 0 ? (
        <EmptyState icon={SearchX} title={result.files === 0 ? 'This repository has no files' : 'No file to show'}>
          {result.files > 0 && `Choose All to see its ${countOf(result.files, 'file')}.`}
        </EmptyState>
      ) : (
        <VirtualList
          role="listbox"
          aria-label="Files"
          wraps
          rowHeight={23}
          onActivate={setActive}
          {...{ rows, active }}
        >
          {({ path, cells }, index, id) => {
            const takers = READINGS.filter((reading) => cells[reading]?.isExcluded === false)
            const names = takers.map((reading) => READING_NAMES[reading].name).join(', ')
            return (
              <div
                id={id}
                role="option"
                className="play-columns play-row"
                aria-selected={index === active}
                onClick={() => setActive(index)}
              >
                <span className="spoken">{`${displayPath(path)}: ${names || 'no match'}`}</span>
                {READINGS.map((reading) => (
                  <MatchedPath key={reading} path={path} cell={cells[reading]} />
                ))}
              </div>
            )
          }}
        </VirtualList>
      )}
      <div className="play-why" role="status" aria-label="Why">
        {selected ? (
          <div className="play-columns selectable">
            {READINGS.map((reading) => (
              <p key={reading}>
                {result.columns[reading].failure ? 'No answer.' : explainCell(selected.cells[reading])}
              </p>
            ))}
          </div>
        ) : (
          LEGEND
        )}
      </div>
    </>
  )
}
