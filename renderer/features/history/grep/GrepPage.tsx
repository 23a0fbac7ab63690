import './grep.css'
import { CaseSensitive, Regex, SearchX, TextSearch } from 'lucide-react'
import type { KeyboardEvent } from 'react'
import {
  grepArguments,
  MAX_GREP_TEXT,
  type GrepProgress,
  type GrepQuery,
} from '../../../../shared/features/history/grep'
import { visible } from '../../../../shared/util/bytes'
import { describeProblem } from '../../../../shared/util/problem'
import { formatNumber } from '../../../../shared/util/wording'
import { elementsOf } from '../../../actions/pathspec/elements'
import { useQuery } from '../../../data/query/useQuery'
import { Button } from '../../../ui/Button'
import { Callout } from '../../../ui/Callout'
import { EmptyState } from '../../../ui/EmptyState'
import { useStable } from '../../../ui/hooks/stable'
import { Loading, ProblemState, Spinner } from '../../../ui/Loading'
import { Split } from '../../../ui/Split'
import { FileButtons } from '../pages/FileButtons'
import { FileView } from '../pages/FileView'
import { Equivalent, PageHeader, RevisionField } from '../parts'
import { usePathspec } from '../pathspec'
import { changePage, type PageOf } from '../store'
import { useStopOnLeave } from '../useStopOnLeave'
import { MatchList } from './MatchList'
import { grepQuery } from './query'

const focusMatches = () => document.querySelector<HTMLElement>('.match-list')?.focus()

function onKeyDown(event: KeyboardEvent): void {
  if (event.nativeEvent.isComposing || (event.key !== 'ArrowDown' && event.key !== 'Enter')) return
  event.preventDefault()
  focusMatches()
}

function tally({ matches, isCut }: GrepProgress): string {
  const files = new Set(matches.map(({ path }) => path)).size
  const counted = (count: number, noun: string) => `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
  return `${isCut ? 'The first ' : ''}${counted(matches.length, 'line')} in ${counted(files, 'file')}`
}

function Results({ page, query, progress }: { page: PageOf<'grep'>; query: GrepQuery; progress: GrepProgress }) {
  const { matches, commit, problem, isDone } = progress
  const selected =
    matches.find(({ path, number }) => path === page.match?.path && number === page.match.number) ?? matches[0]
  const reveal = useStable(selected && { file: selected.path, line: { side: 'new' as const, number: selected.number } })
  if (!selected && problem) return <ProblemState problem={problem} />
  if (!selected && !isDone) return <Loading>Searching…</Loading>
  if (!selected) {
    return (
      <EmptyState icon={SearchX} title="No line matches">
        {commit === null ? 'Untracked and binary' : 'Binary'} files are not searched.
      </EmptyState>
    )
  }
  const version = { path: selected.path, commit }
  const list = (
    <div className="pane">
      <MatchList
        {...{ matches, selected }}
        marked={query.isRegex ? 0 : query.text.length}
        onSelect={({ path, number }) => changePage({ ...page, match: { path, number } })}
      />
    </div>
  )
  const tools = () => <FileButtons version={version} line={selected.number} />
  return (
    <>
      {problem && <Callout level="error">The list ends early: {visible(describeProblem(problem), '\n')}</Callout>}
      <Split
        name="history-grep"
        orientation="horizontal"
        panes={[
          { id: 'matches', size: '42%', minSize: 220, content: list },
          { id: 'file', minSize: 340, content: <FileView label="File" {...{ version, reveal }} fileTools={tools} /> },
        ]}
      />
    </>
  )
}

/** `git grep`, in the working tree or at a revision. */
export function GrepPage({ page }: { page: PageOf<'grep'> }) {
  const { text, pattern, isRegex, matchCase } = page
  const change = (changes: Partial<typeof page>) => changePage({ ...page, match: undefined, ...changes })
  const revision = page.revision.trim() || null
  const pathspec = usePathspec({
    scope: revision ?? 'HEAD',
    pattern,
    onPattern: (pattern) => change({ pattern }),
    placeholder: 'Paths, such as src/*.ts',
    onArrowDown: focusMatches,
  })
  const query = { text: text.replace(/[\0\n]/g, ''), isRegex, matchCase, revision, elements: elementsOf(pattern) }
  const isAsked = query.text !== '' && !pathspec.isInvalid
  const { data: progress, args, problem, isCurrent } = useQuery(grepQuery, isAsked ? [query] : null)
  useStopOnLeave()
  return (
    <>
      <div className="page-top grep-top" role="search">
        <PageHeader title="Search in files">
          <input
            id="grep-text"
            className="input mono"
            role="searchbox"
            aria-label="Search in files"
            placeholder={isRegex ? 'Regular expression' : 'Text'}
            maxLength={MAX_GREP_TEXT}
            value={text}
            onChange={({ target }) => change({ text: target.value })}
            onKeyDown={onKeyDown}
          />
          <span className="toolbar switches">
            <Button
              icon={CaseSensitive}
              label="Match case"
              aria-pressed={matchCase}
              onClick={() => change({ matchCase: !matchCase })}
            />
            <Button
              icon={Regex}
              label="Regular expression"
              aria-pressed={isRegex}
              onClick={() => change({ isRegex: !isRegex })}
            />
          </span>
          <RevisionField
            aria-label="Revision"
            placeholder="Working tree"
            value={page.revision}
            onChange={(revision) => change({ revision })}
          />
          {pathspec.field}
        </PageHeader>
        {pathspec.details}
        {isAsked && (
          <Equivalent argv={['git', 'grep', ...grepArguments(query)]}>
            {!problem && !(isCurrent && progress?.isDone) && <Spinner />}
            {progress && tally(progress)}
          </Equivalent>
        )}
      </div>
      <div className="pane page-body">
        {!isAsked ? (
          <EmptyState icon={TextSearch} title="Search the text of files">
            In the working tree, or in any branch, tag or commit.
          </EmptyState>
        ) : problem ? (
          <ProblemState problem={problem} />
        ) : progress && args ? (
          <Results {...{ page, progress }} query={args[0]} />
        ) : (
          <Loading>Searching…</Loading>
        )}
      </div>
    </>
  )
}
