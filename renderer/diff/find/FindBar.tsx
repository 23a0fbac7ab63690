import { CaseSensitive, ChevronDown, ChevronUp, X } from 'lucide-react'
import { useEffect, useEffectEvent, useImperativeHandle, useRef, useState, type KeyboardEvent, type Ref } from 'react'
import type { FindQuery, FindResult } from '../../../shared/ipc/diff'
import { countOf, formatNumber } from '../../../shared/util/wording'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { Button } from '../../ui/Button'
import { USUAL_VIEW, type ViewedFile } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import { useViewer } from '../useViewer'
import { goToMatch, nearestMatch } from './go-to-match'

const findQuery = callQuery('findInDiff', { debounceMs: 100 })

export interface FindBarHandle {
  /** With a text, searches for that. */
  focus: (text?: string) => void
  step: (by: 1 | -1) => void
}

/** A search reaches the whole of each line, so opening one need not start it again. */
function viewsOf(viewer: Viewer) {
  const own = viewer.files.filter((file) => file.own !== USUAL_VIEW)
  const usual = viewer.viewOf(USUAL_VIEW)
  const entry = ({ file, own }: ViewedFile) => [file.key, viewer.viewOf({ ...own, openLines: [] })] as const
  return {
    usual,
    own: Object.fromEntries(own.map(entry).filter(([, view]) => JSON.stringify(view) !== JSON.stringify(usual))),
  }
}

function tally({ matches, isCut }: FindResult, index: number): string {
  if (matches.length === 0) return 'No matches'
  return `${formatNumber(index + 1)} of ${formatNumber(matches.length)}${isCut ? '+' : ''}`
}

interface Props {
  viewer: Viewer
  ref: Ref<FindBarHandle>
  onClose: () => void
}

export function FindBar({ viewer, ref, onClose }: Props) {
  useViewer(viewer)
  const field = useRef<HTMLInputElement>(null)
  const [query, setQuery] = useState<FindQuery>({ text: '', matchCase: false })
  const [index, setIndex] = useState(0)
  const { source, onlyKey } = viewer
  const {
    data: result,
    args,
    problem,
  } = useQuery(
    findQuery,
    source && viewer.files.length > 0 && query.text !== ''
      ? [viewer.id, source, onlyKey, viewsOf(viewer), query]
      : null,
  )
  const answered = args?.[4]

  const show = (at: number, scrolls: boolean) => {
    const match = result?.matches[at] ?? null
    setIndex(at)
    viewer.search = answered ? { query: answered, current: match } : null
    viewer.update()
    if (match && answered && scrolls) attempt(goToMatch(viewer, match, answered))
  }
  const step = (by: 1 | -1) => {
    const count = result?.matches.length
    if (count) show((index + by + count) % count, true)
  }
  // A new text goes to its first match. The same text in a changed diff leaves the view where it is.
  const onResult = useEffectEvent(() => {
    const { query: before, current } = viewer.search ?? {}
    const isNew = before?.text !== answered?.text || before?.matchCase !== answered?.matchCase
    const matches = result?.matches ?? []
    const wanted = JSON.stringify(current)
    const same = isNew
      ? -1
      : matches.findIndex((match) => match.number === current?.number && JSON.stringify(match) === wanted)
    show(same >= 0 ? same : nearestMatch(viewer, matches), isNew)
  })
  useEffect(() => onResult(), [result])
  useEffect(
    () => () => {
      viewer.search = null
      viewer.update()
    },
    [viewer],
  )
  useImperativeHandle(ref, () => ({
    step,
    focus(text) {
      if (text) setQuery({ ...query, text })
      field.current!.select()
    },
  }))

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return
    event.preventDefault()
    step(event.shiftKey ? -1 : 1)
  }
  const hasMatches = Boolean(result?.matches.length)
  const remark =
    problem?.message ??
    (result?.unsearched ? `Not searched, for their size: ${countOf(result.unsearched, 'file')}.` : null) ??
    (viewer.isOverLimit ? 'Only this file is searched.' : null)
  return (
    <div className="diff-find" role="search" aria-label="In the diff">
      <div className="toolbar">
        <input
          ref={field}
          className="input spacer"
          aria-label="Text to find"
          placeholder="Find in diff"
          spellCheck={false}
          maxLength={1000}
          value={query.text}
          onChange={({ target }) => setQuery({ ...query, text: target.value })}
          onKeyDown={onKeyDown}
        />
        <span className="muted tally-of-matches" role="status">
          {result ? tally(result, index) : query.text !== '' && !problem && 'Searching…'}
        </span>
        <Button
          icon={CaseSensitive}
          label="Match case"
          aria-pressed={query.matchCase}
          onClick={() => setQuery({ ...query, matchCase: !query.matchCase })}
        />
        <Button icon={ChevronUp} label="Previous match" disabled={!hasMatches} onClick={() => step(-1)} />
        <Button icon={ChevronDown} label="Next match" disabled={!hasMatches} onClick={() => step(1)} />
        <Button icon={X} label="Close find" onClick={onClose} />
      </div>
      {remark && <p className="muted">{remark}</p>}
    </div>
  )
}
