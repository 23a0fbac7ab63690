import { readUmask } from '../../fs/umask'
import { hasMessageHook, readRecentMessages, readTemplate } from '../../git/message-setup'
import { appliesToIndex } from '../../git/patches/applies-to-index'
import { readCleanDryRun } from '../../git/working-tree/clean'

export const CHANGES_READS = {
  appliesToIndex,
  cleanDryRun: readCleanDryRun,
  hasMessageHook,
  recentMessages: readRecentMessages,
  template: readTemplate,
  umask: () => readUmask(),
}
