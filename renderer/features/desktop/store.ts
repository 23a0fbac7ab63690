import { create } from 'zustand'
import type { Tab } from '../../../shared/ipc/desktop'
import type { Notice } from '../../data/app'

export type News = Omit<Notice, 'id'>

interface DesktopState {
  tabs: Tab[]
  /** By root: how a run ended while another repository was shown. It is told on coming back. */
  news: Record<string, News | undefined>
}

export const useDesktop = create<DesktopState>(() => ({ tabs: [], news: {} }))

export function setNews(root: string, news: News | undefined): void {
  useDesktop.setState((state) => ({ news: { ...state.news, [root]: news } }))
}
