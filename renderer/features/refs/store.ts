import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import { toProblem, type Problem } from '../../../shared/util/problem'
import type { OperationDetails } from '../../../shared/features/refs/details'
import { NO_REFS, type RefListing } from '../../../shared/features/refs/listing'
import { api } from '../../data/bridge'
import { follow, followBehind } from '../../data/memoize'
import { rootOf, summaryOf, useApp } from '../../data/app'

interface RefsState {
  listing: RefListing
  /** Why the listing could not be read. */
  problem: Problem | null
  operation: OperationDetails | null
  filter: string
  /** What was opened or closed under the present filter. */
  openedInFilter: Record<string, boolean>
  /** The key of the sidebar's row that the keyboard is on. */
  activeKey: string | null
  /** The full name of the ref whose reflog is open. */
  reflogOf: string | null
  isSwitcherOpen: boolean
  /** In a window too narrow for it, the sidebar lies over the view while it is wanted. */
  isFloating: boolean
}

export const useRefs = create<RefsState>(() => ({
  listing: NO_REFS,
  problem: null,
  operation: null,
  filter: '',
  openedInFilter: {},
  activeKey: null,
  reflogOf: null,
  isSwitcherOpen: false,
  isFloating: false,
}))

interface SidebarLayout {
  isHidden: boolean
  opened: Record<string, boolean>
}

/** What is remembered from one start to the next. */
export const useSidebarLayout = create(
  persist((): SidebarLayout => ({ isHidden: false, opened: {} }), { name: 'sidebar', version: 1 }),
)

export const currentListing = (): RefListing => useRefs.getState().listing
export const currentBranch = (): string | null => summaryOf(useApp.getState())?.branch.name ?? null
export const headCommit = (): string | null => summaryOf(useApp.getState())?.branch.commit ?? null

async function askForListing() {
  const changes = await api.refListing(currentListing().digest).then(
    (listing) => ({ problem: null, ...(listing && { listing }) }),
    (error: unknown) => ({ problem: toProblem(error) }),
  )
  return () => useRefs.setState(changes)
}

async function askForOperation() {
  const operation = summaryOf(useApp.getState())?.operation ? await api.operationDetails() : null
  return () => useRefs.setState({ operation })
}

export function keepRefsFresh(): void {
  useApp.subscribe((state, before) => rootOf(state) !== rootOf(before) && useRefs.setState(useRefs.getInitialState()))
  followBehind(askForListing)
  follow([], () => [], askForOperation)
}
