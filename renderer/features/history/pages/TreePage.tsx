import { Ellipsis, Folder, FolderTree } from 'lucide-react'
import { displayPath, visible, type Bytes } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { Button } from '../../../ui/Button'
import { EmptyState } from '../../../ui/EmptyState'
import { choose, Menu } from '../../../actions/menus/Menu'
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
  const choices = choicesForPath(commit, path)
  const tools = (
    <>
      {choices.slice(0, 2).map((choice) => (
        <Button key={choice.label} small look="quiet" onClick={() => choose(choice)}>
          {choice.label}
        </Button>
      ))}
      <ActionButton small action={restoreAction(commit, path)}>
        Restore
      </ActionButton>
      <Menu trigger={<Button small icon={Ellipsis} label="File actions" />} groups={[choices.slice(2)]} />
    </>
  )
  if (!path.endsWith('/')) return <FileView version={{ path, commit }} label="File" fileTools={() => tools} />
  return (
    <EmptyState icon={Folder} title={displayPath(path)} actions={tools}>
      Restore makes its tracked files on disk as they were in {shortOid(commit)}.
    </EmptyState>
  )
}

/** Every file of one commit. */
export function TreePage({ page }: { page: PageOf<'tree'> }) {
  const { data: commit, problem } = useQuery(commitFactsQuery, [page.revision])
  const { path } = page
  const preview = commit && (
    <div className="pane">
      {path === undefined ? (
        <EmptyState icon={FolderTree} title="No file selected">
          Select a file to read it, or a file or folder to restore it.
        </EmptyState>
      ) : (
        <Preview commit={commit.oid} path={path} />
      )}
    </div>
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
