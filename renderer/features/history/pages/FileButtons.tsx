import { revisionOf } from '../../../../shared/model/entry'
import type { FileVersion } from '../../../../shared/features/history/files'
import { api } from '../../../data/bridge'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { showBlame, showFileHistory } from '../open'

/** Where to go from a file that was found. Blame opens at `line`. */
export function FileButtons({ version: { path, commit }, line }: { version: FileVersion; line?: number }) {
  const revision = commit === null ? undefined : revisionOf(commit)
  return (
    <>
      <Button small look="quiet" onClick={() => showFileHistory(path, revision)}>
        File history
      </Button>
      <Button small look="quiet" onClick={() => showBlame(path, revision, line)}>
        Blame
      </Button>
      {commit === null && (
        <Button
          small
          look="quiet"
          onClick={() => attempt(line ? api.openAtLine(path, line) : api.openIn('editor', path))}
        >
          Open in editor
        </Button>
      )}
    </>
  )
}
