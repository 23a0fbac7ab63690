import { describeId } from '../../../shared/model/repository-id'
import { attempt } from '../../data/notices'
import './desktop.css'
import { CircleAlert, CircleCheck, LoaderCircle, Plus, X } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { visible } from '../../../shared/util/bytes'
import type { Tab } from '../../../shared/ipc/desktop'
import { api } from '../../data/bridge'
import { repositoryName } from '../../data/repository-name'
import { useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { useDesktop } from './store'

function Activity({ root, isBusy }: Tab) {
  const outcome = useDesktop((state) => state.unseen[root])
  if (!isBusy && !outcome) return null
  const Icon = isBusy ? LoaderCircle : outcome?.level === 'note' ? CircleCheck : CircleAlert
  const label = isBusy ? 'Working' : outcome?.message
  return <Icon className={isBusy ? 'spin' : outcome?.level} role="img" aria-hidden={false} aria-label={label} />
}

function TabView({ tab, isShown, sharesName }: { tab: Tab; isShown: boolean; sharesName: boolean }) {
  const { root } = tab
  const element = useRef<HTMLLIElement>(null)
  const name = repositoryName(root)
  const close = () => attempt(api.closeRepository(root))
  useEffect(() => void (isShown && element.current!.scrollIntoView({ inline: 'nearest' })), [isShown])
  return (
    <li ref={element} className={isShown ? 'shown' : undefined} onAuxClick={({ button }) => button === 1 && close()}>
      <button
        type="button"
        className="tab"
        aria-current={isShown}
        title={describeId(root)}
        onClick={() => attempt(api.showRepository(root))}
      >
        {!isShown && <Activity {...tab} />}
        <span className="truncate">{name}</span>
        {sharesName && <span className="muted truncate">{visible(root.split(/[\\/]/).at(-2) ?? '')}</span>}
      </button>
      <Button small icon={X} label="Close this tab" onClick={close} />
    </li>
  )
}

/** With a single repository open, they take no room. */
export function RepositoryTabs({ root }: { root: string }) {
  const tabs = useApp((state) => state.tabs)
  if (tabs.length < 2) return null
  const sharesName = (tab: Tab) =>
    tabs.some((other) => other !== tab && repositoryName(other.root) === repositoryName(tab.root))
  return (
    <nav className="toolbar repository-tabs" aria-label="Open repositories">
      <ul>
        {tabs.map((tab) => (
          <TabView key={tab.root} tab={tab} isShown={tab.root === root} sharesName={sharesName(tab)} />
        ))}
      </ul>
      <Button small icon={Plus} label="Open another repository" onClick={() => attempt(api.openByDialog())} />
    </nav>
  )
}
