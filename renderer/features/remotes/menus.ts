import { actionOf, type Options } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { countOf } from '../../../shared/util/wording'
import type { RemoteOverview } from '../../../shared/ipc/remotes'
import { shortRef } from '../../../shared/model/ref-names'
import { unmapRef } from '../../../shared/features/remotes/refspec'
import { currentBranch } from '../../data/app'
import type { MenuChoice } from '../../actions/menus/Menu'
import { fetchAction, publishAction, pullAction, pushAction, wordToPush } from './actions'
import { showBackgroundFetch } from './BackgroundFetch'
import { showAddRemote, showEditRemote, showRemoveRemote, showRenameRemote } from './RemoteForms'
import { remoteOverview } from './store'
import { showUpstream } from './UpstreamDialog'

const NOTHING: RemoteOverview = {
  remotes: [],
  pushRemote: null,
  upstreams: [],
  isShallow: false,
  guardsLeases: false,
  ambiguousNames: [],
}

const BACKGROUND_FETCH: MenuChoice = { label: 'Background fetch…', onSelect: showBackgroundFetch }

const overview = () => remoteOverview.get().data ?? NOTHING

/** `ref` is the full name of the branch's upstream on its remote. */
function refspecToPush(branch: string, ref: string): string {
  const word = wordToPush(branch, overview())
  return ref === `refs/heads/${branch}` ? word : `${word}:${ref}`
}

function choicesForBranch(name: string): MenuChoice[] {
  const { remotes, upstreams } = overview()
  if (remotes.length === 0) return []
  const upstream = upstreams.find(({ branch }) => branch === name)
  const word = wordToPush(name, overview())
  const change = { label: upstream ? 'Change the upstream…' : 'Set the upstream…', onSelect: () => showUpstream(name) }
  const elsewhere = remotes
    .filter((remote) => remote.name !== upstream?.remote)
    .map(({ name: remote }) =>
      upstream
        ? { label: `Push to ${visible(remote)}…`, action: pushAction({}, remote, word) }
        : { label: `Publish to ${visible(remote)}…`, action: publishAction(remote, name, overview()) },
    )
  if (!upstream) return [...elsewhere, change]

  const { remote, ref } = upstream
  const refspec = refspecToPush(name, ref)
  const there = visible(`${remote}/${shortRef(ref)}`)
  return [
    ...(name === currentBranch() ? [{ label: `Pull from ${there}`, action: pullAction() }] : []),
    { label: `Push to ${there}…`, action: pushAction({}, remote, refspec) },
    { label: 'Force push with lease…', action: pushAction({ 'force-with-lease': true }, remote, refspec) },
    ...elsewhere,
    change,
  ]
}

const choicesForTag = (ref: string): MenuChoice[] =>
  overview().remotes.flatMap(({ name }) => [
    { label: `Push to ${visible(name)}…`, action: pushAction({}, name, ref) },
    { label: `Delete on ${visible(name)}…`, action: pushAction({ delete: true }, name, ref) },
  ])

function choicesForTracking(ref: string): MenuChoice[] {
  const remote = overview().remotes.findLast(({ fetch }) => unmapRef(fetch, ref) !== null)
  if (!remote || ref.endsWith('/HEAD')) return []
  const { name, fetch } = remote
  const theirs = unmapRef(fetch, ref)!
  return [
    { label: `Fetch from ${visible(name)}`, action: fetchAction({}, name, theirs) },
    // The lease keeps it from taking along commits that were pushed there since the last fetch.
    {
      label: `Delete on ${visible(name)}…`,
      action: pushAction({ delete: true, 'force-with-lease': true }, name, theirs),
    },
  ]
}

/** What involves a remote, for the menu of a branch, tag or remote-tracking branch, given its full name. */
export function remoteChoicesForRef(ref: string): MenuChoice[] {
  if (ref.startsWith('refs/heads/')) return choicesForBranch(shortRef(ref))
  return ref.startsWith('refs/tags/') ? choicesForTag(ref) : choicesForTracking(ref)
}

/** The same for several refs: an entry for each remote that has some of them, or could. */
export function remoteChoicesForRefs(refs: string[]): MenuChoice[] {
  const { remotes, upstreams } = overview()
  const tags = refs.filter((ref) => ref.startsWith('refs/tags/'))
  const countBranches = ({ length }: string[]) => countOf(length, 'branch', 'branches')
  return remotes.flatMap(({ name, fetch }) => {
    const following = upstreams
      .filter(({ branch, remote }) => remote === name && refs.includes(`refs/heads/${branch}`))
      .map(({ branch, ref }) => refspecToPush(branch, ref))
    const theirs = refs.flatMap((ref) => (ref.startsWith('refs/remotes/') && unmapRef(fetch, ref)) || [])
    const choice = (words: string[], label: string, options: Options = {}) =>
      words.length > 0 ? [{ label: `${label} ${visible(name)}…`, action: pushAction(options, name, ...words) }] : []
    return [
      ...choice(following, `Push ${countBranches(following)} to`),
      ...choice(tags, `Push ${countOf(tags.length, 'tag')} to`),
      ...choice(theirs, `Delete ${countBranches(theirs)} on`, { delete: true, 'force-with-lease': true }),
    ]
  })
}

/** For the menu of one remote, or with null, of the list of remotes. */
export function choicesForRemote(name: string | null): MenuChoice[] {
  if (name === null) {
    return [
      { label: 'Add a remote…', onSelect: showAddRemote },
      { label: 'Fetch from all', action: fetchAction({ all: true }), disabled: overview().remotes.length === 0 },
      BACKGROUND_FETCH,
    ]
  }
  return [
    { label: 'Fetch', action: fetchAction({}, name) },
    { label: 'Prune', detail: 'Forget branches that are gone there', action: actionOf('remote prune', {}, name) },
    { label: 'Change the URL…', onSelect: () => showEditRemote(name) },
    { label: 'Rename…', onSelect: () => showRenameRemote(name) },
    { label: 'Remove…', action: actionOf('remote remove', {}, name), onSelect: () => showRemoveRemote(name) },
  ]
}

/** The variants of the three buttons. Each label is clear without the others, as the palette offers them too. */
export function syncChoices(): MenuChoice[][] {
  const { remotes, upstreams, isShallow } = overview()
  const branch = currentBranch()
  const hasUpstream = upstreams.some((upstream) => upstream.branch === branch)
  const all: Options = remotes.length > 1 ? { all: true } : {}
  const add = { label: 'Add a remote…', onSelect: showAddRemote }
  if (remotes.length === 0) return [[add]]
  return [
    [
      {
        label: 'Fetch and prune',
        detail: 'Forget branches that are gone',
        action: fetchAction({ ...all, prune: true }),
      },
      { label: 'Fetch all tags', action: fetchAction({ ...all, tags: true }) },
      ...(isShallow ? [{ label: 'Fetch the full history', action: fetchAction({ unshallow: true }) }] : []),
      BACKGROUND_FETCH,
    ],
    [
      { label: 'Pull and rebase', action: pullAction({ rebase: true }), disabled: !hasUpstream },
      { label: 'Pull and merge', action: pullAction({ 'no-rebase': true }), disabled: !hasUpstream },
      { label: 'Pull, fast-forward only', action: pullAction({ 'ff-only': true }), disabled: !hasUpstream },
    ],
    [
      { label: 'Push all tags…', action: pushAction({ tags: true }) },
      { label: 'Force push with lease…', action: pushAction({ 'force-with-lease': true }), disabled: !hasUpstream },
    ],
    [
      { label: 'Set the upstream…', disabled: branch === null, onSelect: () => showUpstream(branch!) },
      ...remotes.map(({ name, url }) => ({
        label: `Change the URL of ${visible(name)}…`,
        detail: visible(url),
        onSelect: () => showEditRemote(name),
      })),
      add,
    ],
  ]
}
