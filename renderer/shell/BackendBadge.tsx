import { PackageOpen } from 'lucide-react'
import { HOW_TO_INSTALL_GIT } from '../../shared/model/backend'
import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { Dialog } from '../ui/Dialog'
import { closeDialog, openDialog } from '../data/dialog'
import { useApp } from '../data/app'

function BackendDialog() {
  return (
    <Dialog title="Working without Git" onClose={closeDialog}>
      <p>
        Pathlight is using its built-in backend, isomorphic-git, in place of an installed Git. The commands that it
        shows are equivalents: they are what you would type, and the backend does the same.
      </p>
      <p>
        <strong>It can</strong> stage, discard, clean, commit, branch, switch, tag and merge, show diffs and history,
        and clone, fetch, pull and push over HTTP and HTTPS. Previews and undo work as always.
      </p>
      <p>
        <strong>It needs Git</strong> to stash, rebase, cherry-pick, revert, blame, review patches or use SSH, and
        wherever hooks, signing, LFS, line-end conversion or submodules come into it. It then refuses, and says why.
      </p>
      <Callout level="note">{HOW_TO_INSTALL_GIT}</Callout>
    </Dialog>
  )
}

export function BackendBadge() {
  if (useApp((state) => state.backend) !== 'embedded') return null
  return (
    <Button
      small
      className="backend-badge"
      icon={PackageOpen}
      title="The built-in backend is in use. See what it can do."
      onClick={() => openDialog(<BackendDialog />)}
    >
      Without Git
    </Button>
  )
}
