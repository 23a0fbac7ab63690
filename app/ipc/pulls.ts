import { safeStorage } from 'electron'
import { Accounts, type SecretStore } from '../../main/features/pulls/accounts'
import { PullRequests } from '../../main/features/pulls/service'
import type { Api } from '../../shared/ipc'
import type { PULL_APP_CALLS } from '../../shared/ipc/pulls'
import type { HandlerContext } from './context'

const systemSecrets: SecretStore = {
  // On a Linux without a keyring, Chromium encrypts with a key that everybody knows.
  isAvailable: () =>
    (process.platform !== 'linux' || !['basic_text', 'unknown'].includes(safeStorage.getSelectedStorageBackend())) &&
    safeStorage.isEncryptionAvailable(),
  encrypt: (text) => safeStorage.encryptString(text),
  decrypt: (data) => safeStorage.decryptString(data),
}

export function pullHandlers(context: HandlerContext): Api<keyof typeof PULL_APP_CALLS> {
  const { userData, openRepositories, send } = context
  const accounts = new Accounts(userData.folder, systemSecrets, userData.onDamage)
  /** By Git folder, since linked worktrees share their list and their drafts. */
  const opened = new Map<string, { service: PullRequests; roots: Set<string> }>()

  function pulls(): PullRequests {
    const repository = context.repository()
    const { commonDir } = repository.location
    const roots = opened.get(commonDir)?.roots ?? new Set<string>()
    const onChange = () => {
      const open = openRepositories.sessions.filter(({ root }) => roots.has(root))
      for (const { root } of open) send({ kind: 'pulls', root })
      if (open.length === 0) service.list.stop()
    }
    const service = opened.get(commonDir)?.service ?? new PullRequests(repository, accounts, onChange)
    opened.set(commonDir, { service, roots: roots.add(context.root()) })
    return Object.assign(service, { repository })
  }

  return {
    pullsView: () => pulls().view(),
    listedFiles: async (number) =>
      (await pulls().list.current()).pulls.find((pull) => pull.number === number)?.files ?? null,
    connectChoices: () => pulls().choices(),
    disconnectForge: () => pulls().disconnect(),
    addFetchedPull: (source) => pulls().addFetched(source),
    draftReplies: (number) => pulls().draftReplies(number),
    saveDraftReply: (number, reply) => pulls().saveDraftReply(number, reply),
    connectForge: (form) => pulls().connect(form),
    refreshPulls: () => pulls().refresh(),
    pullDiscussion: (number) => pulls().discussion(number),
    forgeProject: () => pulls().project(),
    ownerOfRemote: (remote) => pulls().ownerOf(remote),
    prepareReview: (...args) => pulls().prepareReview(...args),
    sendReview: (id) => pulls().sendReview(id),
    mergePull: (...args) => pulls().merge(...args),
    openPull: (pull) => pulls().open(pull),
  }
}
