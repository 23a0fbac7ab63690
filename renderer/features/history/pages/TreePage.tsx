import { Folder, FolderTree } from 'lucide-react'
import { visible, type Bytes } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { Button } from '../../../ui/Button'
import { EmptyState } from '../../../ui/EmptyState'
import { choose } from '../../../actions/menus/Menu'
import { PathLabel } from '../../../ui/PathLabel'
import { Split } from '../../../ui/Split'
import { choicesForPath, exportArchive, restoreAction } from '../choices'
import { showCommit } from '../open'
import { PageHeader } from '../parts'
import { changePage, type PageOf } from '../store'
import { Loading, ProblemState } from '../../../ui/Loading'
import { useQuery } from '../../../data/query/useQuery'
import { commitFactsQuery } from '../queries'
import { FileView } from './FileView'
import { TreeList } from './TreeList'

function Preview({ commit, path }: { commit: string; path: Bytes }) {
  return (
    <>
      <header className="toolbar">
        <h2>
          <PathLabel path={path} />
        </h2>
        <span className="spacer" />
        {choicesForPath(commit, path)
          .slice(0, 2)
          .map((choice) => (
            <Button key={choice.label} small look="quiet" onClick={() => choose(choice)}>
              {choice.label}
            </Button>
          ))}
        <ActionButton small action={restoreAction(commit, path)}>
          Restore
        </ActionButton>
      </header>
      {path.endsWith('/') ? (
        <EmptyState icon={Folder} title="A folder">
          Restore makes its tracked files on disk as they were in {shortOid(commit)}.
        </EmptyState>
      ) : (
        <FileView version={{ path, commit }} />
      )}
    </>
  )
}

/** Every file of one commit. */
export function TreePage({ page }: { page: PageOf<'tree'> }) {
  const { data: commit, problem } = useQuery(commitFactsQuery, [page.revision])
  const { path } = page
  const preview = commit && (
    <section className="pane diff-pane" aria-label="File">
      {path === undefined ? (
        <EmptyState icon={FolderTree} title="No file selected">
          Select a file to read it, or a file or folder to restore it.
        </EmptyState>
      ) : (
        <Preview commit={commit.oid} path={path} />
      )}
    </section>
  )
  return (
    <>
      <div className="page-top">
        <PageHeader title="Files at">
          {commit && (
            <button type="button" className="commit-link mono" onClick={() => showCommit(commit.oid)}>
              {shortOid(commit.oid)}
            </button>
          )}
          <span className="muted truncate spacer">{commit && visible(commit.subject)}</span>
          <Button small onClick={() => exportArchive(page.revision)}>
            Export archive…
          </Button>
        </PageHeader>
      </div>
      <div className="pane page-body">
        {problem && <ProblemState problem={problem} />}
        {!problem && !commit && <Loading>Reading the commit…</Loading>}
        {commit && (
          <Split
            name="history-tree"
            orientation="horizontal"
            panes={[
              {
                id: 'tree',
                size: '30%',
                minSize: 180,
                content: (
                  <TreeList commit={commit.oid} selected={path} onSelect={(path) => changePage({ ...page, path })} />
                ),
              },
              { id: 'file', minSize: 360, content: preview },
            ]}
          />
        )}
      </div>
    </>
  )
}
