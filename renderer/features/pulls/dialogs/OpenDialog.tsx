import type { Connected } from '../../../../shared/features/pulls/address'
import type { NewPull } from '../../../../shared/features/pulls/pull'
import { baseRefOf } from '../../../../shared/features/pulls/refs'
import type { Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { ProblemError } from '../../../../shared/util/problem'
import { isSameAction } from '../../../actions/state/shown-action'
import { showPlanOf } from '../../../actions/state/store'
import { currentBranch, headCommit, shownRoot } from '../../../data/app'
import { api } from '../../../data/bridge'
import { openDialog } from '../../../data/dialog'
import { attempt, notify } from '../../../data/notices'
import { repositoryStore } from '../../../data/per-repository'
import { showView } from '../../../data/views'
import { MessageField, TextField } from '../../../ui/Field'
import { currentListing } from '../../refs/queries'
import { publishAction } from '../../remotes/actions'
import { REVIEW_VIEW } from '../../review/store'
import { refreshPulls } from '../queries'
import { askToConnect } from './ConnectDialog'
import { ForgeDialog } from './ForgeDialog'

interface Opening {
  /** By branch. A form is kept when its dialog is closed. */
  forms: Record<string, NewPull | undefined>
  /** The push after which the form opens. */
  push: Action | null
}

const useOpening = repositoryStore<Opening>('while-open', { forms: {}, push: null })

const keepForm = (branch: string, form: NewPull | undefined) =>
  useOpening.setState(({ forms }) => ({ forms: { ...forms, [`refs/heads/${branch}`]: form } }))

const formOf = ({ forms }: Opening, branch: string) => forms[`refs/heads/${branch}`]

function OpenDialog({ first, project }: { first: NewPull; project: Connected['project'] }) {
  const form = useOpening((state) => formOf(state, first.headBranch)) ?? first
  const field = (key: 'title' | 'body' | 'baseBranch') => ({
    value: form[key],
    onChange: (value: string) => keepForm(form.headBranch, { ...form, [key]: value }),
  })
  async function open() {
    const { pull, isNew } = await api.openPull({ ...form, baseBranch: form.baseBranch.trim() })
    if (isNew) keepForm(form.headBranch, undefined)
    notify('note', { message: isNew ? `Opened #${pull.number}.` : `#${pull.number} is already open for this branch.` })
    showView(REVIEW_VIEW)
    attempt(refreshPulls())
  }
  return (
    <ForgeDialog
      title="Open a pull request"
      confirm="Open the pull request"
      onConfirm={form.title.trim() && form.baseBranch.trim() ? open : null}
      effect={`This posts the title and the description on ${new URL(project.site).host}, and notifies people.`}
    >
      <p className="selectable">
        From <code>{visible(`${form.headOwner}:${form.headBranch}`)}</code> to {project.owner}/{project.repo}.
      </p>
      <TextField label="Into branch" {...field('baseBranch')} />
      <TextField label="Title" {...field('title')} />
      <MessageField label="Description" placeholder="Markdown" {...field('body')} />
    </ForgeDialog>
  )
}

async function openFor({ isPushed }: { isPushed: boolean }): Promise<void> {
  const headBranch = currentBranch()
  if (headBranch === null) throw new ProblemError('HEAD is on no branch.', 'Make a branch for the pull request first.')
  const [{ connected }, overview] = await Promise.all([api.pullsView(), api.remoteOverview()])
  if (!connected) return askToConnect()
  const { remote, project } = connected
  const pushRemote = overview.pushRemote ?? remote
  const [headOwner, { defaultBranch: baseBranch }] = await Promise.all([
    api.ownerOfRemote(pushRemote),
    api.forgeProject(),
  ])
  if (pushRemote === remote && headBranch === baseBranch)
    throw new ProblemError(
      `${headBranch} is the branch that pull requests go into.`,
      'Make a branch of your own first.',
    )

  const pushed = currentListing().remoteBranches.find(({ name }) => name === `${pushRemote}/${headBranch}`)
  if (!isPushed && pushed?.oid !== headCommit()) {
    const push = publishAction(pushRemote, headBranch, overview)
    useOpening.setState({ push })
    showPlanOf(push)
    return notify('note', {
      message: `${visible(pushRemote)} does not have ${visible(headBranch)} as it is here.`,
      nextStep: 'Run this push, and the pull request’s form opens.',
    })
  }
  const text = await api.suggestPullText(baseRefOf({ remote, baseBranch }))
  openDialog(<OpenDialog first={{ ...text, headOwner, headBranch, baseBranch }} project={project} />)
}

export const askToOpen = (): Promise<void> => openFor({ isPushed: false })

export async function openIfPushed(action: Action, root: string): Promise<void> {
  const { push } = useOpening.getState(root)
  if (!push) return
  useOpening.setState({ push: null }, root)
  if (root === shownRoot() && isSameAction(push, action)) await openFor({ isPushed: true })
}
