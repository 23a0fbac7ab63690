import { ArrowLeftRight, GitCompareArrows } from 'lucide-react'
import type { ReactNode } from 'react'
import { visible } from '../../../../shared/util/bytes'
import type { CommitPair } from '../../../../shared/features/history/files'
import { qualified } from '../../../../shared/features/history/search'
import { shortOid } from '../../../../shared/model/entry'
import { countOf } from '../../../../shared/util/wording'
import { Button } from '../../../ui/Button'
import { EmptyState } from '../../../ui/EmptyState'
import { Segmented } from '../../../ui/Segmented'
import { FileChanges } from '../details/FileChanges'
import { useDebounced } from '../../../ui/hooks/stable'
import { elementsOf } from '../../../actions/pathspec/elements'
import { usePathspec } from '../pathspec'
import { showCommit, showSearch } from '../open'
import { Equivalent, PageHeader, RevisionField } from '../parts'
import { changePage, type PageOf } from '../store'
import { Loading, ProblemState } from '../../../ui/Loading'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'

const TYPING_MS = 200

const UNRELATED = {
  message: 'These revisions have no commit in common.',
  nextStep: 'Compare them directly. In a shallow clone, the merge base may not have been fetched.',
}

function CommitsOnlyIn({ count, side, other }: { count: number; side: string; other: string }) {
  return (
    <li>
      <button
        type="button"
        className="commit-link"
        disabled={count === 0}
        onClick={() => showSearch({ text: qualified('rev', `${other}..${side}`) })}
      >
        {countOf(count, 'commit')}
      </button>
      only in <code>{visible(side)}</code>
    </li>
  )
}

const comparisonQuery = callQuery('compareRevisions')

interface Filter {
  pattern: string
  onPattern: (pattern: string) => void
}

function FilteredChanges({ pair, info, ...filter }: Filter & { pair: CommitPair; info: ReactNode }) {
  const pathspec = usePathspec({ scope: pair, placeholder: 'Paths, such as src/*.ts', ...filter })
  const picker = (
    <>
      <div className="toolbar compare-picker">{pathspec.field}</div>
      {pathspec.details}
    </>
  )
  return <FileChanges pair={pair} elements={elementsOf(filter.pattern)} {...{ info, picker }} />
}

function Result({ from, to, fromBase, ...filter }: Filter & { from: string; to: string; fromBase: boolean }) {
  const { data: value, args, problem } = useQuery(comparisonQuery, [from, to])
  if (problem) return <ProblemState problem={problem} />
  if (!value || !args) return <Loading>Comparing…</Loading>
  const { base } = value
  if (fromBase && !base) return <ProblemState problem={UNRELATED} />
  const info = (
    <ul className="commit-info apart">
      <CommitsOnlyIn count={value.onlyTo} side={args[1]} other={args[0]} />
      <CommitsOnlyIn count={value.onlyFrom} side={args[0]} other={args[1]} />
      {base && (
        <li>
          <button type="button" className="commit-link mono" onClick={() => showCommit(base)}>
            {shortOid(base)}
          </button>
          is the merge base
        </li>
      )}
    </ul>
  )
  return <FilteredChanges pair={{ from: fromBase ? base : value.from, to: value.to }} info={info} {...filter} />
}

export function ComparePage({ page }: { page: PageOf<'compare'> }) {
  const change = (changes: Partial<typeof page>) => changePage({ ...page, ...changes })
  const [from, to] = [useDebounced(page.from.trim(), TYPING_MS), useDebounced(page.to.trim(), TYPING_MS)]
  const isNamed = from !== '' && to !== ''
  const { pattern = '' } = page
  const elements = elementsOf(pattern)
  return (
    <>
      <div className="page-top">
        <PageHeader title="Compare">
          <RevisionField id="compare-from" aria-label="From" value={page.from} onChange={(from) => change({ from })} />
          <Button
            icon={ArrowLeftRight}
            label="Swap the sides"
            onClick={() => change({ from: page.to, to: page.from })}
          />
          <RevisionField aria-label="To" value={page.to} onChange={(to) => change({ to })} />
          <Segmented
            label="Start from"
            value={page.fromBase ? 'base' : 'tip'}
            choices={{ tip: 'Directly', base: 'From the merge base' }}
            onChange={(chosen) => change({ fromBase: chosen === 'base' })}
          />
        </PageHeader>
        {isNamed && (
          <Equivalent
            argv={[
              'git',
              'diff',
              `${from}${page.fromBase ? '...' : '..'}${to}`,
              ...(elements.length > 0 ? ['--', ...elements] : []),
            ]}
          >
            {page.fromBase ? 'What the second side changed since they parted' : 'Everything that differs'}
          </Equivalent>
        )}
      </div>
      <div className="pane page-body">
        {isNamed ? (
          <Result {...{ from, to, pattern }} fromBase={page.fromBase} onPattern={(pattern) => change({ pattern })} />
        ) : (
          <EmptyState icon={GitCompareArrows} title="Name two revisions">
            Branches, tags, commit ids, or expressions such as HEAD~3.
          </EmptyState>
        )}
      </div>
    </>
  )
}
