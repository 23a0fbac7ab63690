import type { Api } from '../../shared/ipc'
import type { TRUST_APP_CALLS } from '../../shared/ipc/trust'
import type { HandlerContext } from './context'

export function trustHandlers({ openRepositories, userData }: HandlerContext): Api<keyof typeof TRUST_APP_CALLS> {
  return {
    trust: (root, ids) => openRepositories.grantTrust(root, ids),
    withdrawTrust: (root) => openRepositories.withdrawTrust(root),
    trustedRepositories: () => userData.trust.list(),
  }
}
