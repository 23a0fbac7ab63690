import { Menu, type MenuItemConstructorOptions } from 'electron'
import type { MenuCommand } from '../shared/menu'
import type { Settings } from '../shared/settings'

export interface MenuActions {
  send: (command: MenuCommand) => void
  open: (path: string) => void
  openByDialog: () => void
  close: () => void
  refresh: () => void
  change: (settings: Partial<Settings>) => void
}

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

export function installMenu(settings: Settings, actions: MenuActions): void {
  const isMac = process.platform === 'darwin'
  const command = (label: string, id: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    id,
    label,
    accelerator,
    click: () => actions.send(id),
  })
  const toggle = (
    label: string,
    checked: boolean,
    change: Partial<Settings>,
    accelerator: string,
  ): MenuItemConstructorOptions => ({
    type: 'checkbox',
    label,
    checked,
    accelerator,
    click: () => actions.change(change),
  })
  const themes = (['System', 'Light', 'Dark'] as const).map((label): MenuItemConstructorOptions => {
    const theme = label.toLowerCase() as Settings['theme']
    return { type: 'radio', label, checked: settings.theme === theme, click: () => actions.change({ theme }) }
  })
  const recent = settings.recent.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => actions.open(path) }))
  const isSplit = settings.diffLayout === 'split'

  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        { id: 'open', label: 'Open Repository…', accelerator: 'CmdOrCtrl+O', click: actions.openByDialog },
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
        { id: 'close', label: 'Close Repository', accelerator: 'CmdOrCtrl+Shift+W', click: actions.close },
        SEPARATOR,
        command('Load List of Names…', 'load-list'),
        command('Save List of Names…', 'save-list'),
        SEPARATOR,
        command('Settings…', 'settings', 'CmdOrCtrl+,'),
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        command('Undo', 'undo', 'CmdOrCtrl+Z'),
        command('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        SEPARATOR,
        ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
      ],
    },
    {
      label: '&View',
      submenu: [
        toggle('Files as a Tree', settings.tree, { tree: !settings.tree }, 'CmdOrCtrl+T'),
        toggle('Split Diff', isSplit, { diffLayout: isSplit ? 'unified' : 'split' }, 'CmdOrCtrl+D'),
        command('Log', 'toggle-log', 'CmdOrCtrl+J'),
        { label: 'Theme', submenu: themes },
        SEPARATOR,
        ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
      ],
    },
    {
      label: '&Repository',
      submenu: [
        command('Pick by Pattern', 'pick-pattern', 'CmdOrCtrl+F'),
        command('Pick by Name', 'pick-names', 'CmdOrCtrl+Shift+F'),
        command('Write Commit Message', 'write-message', 'CmdOrCtrl+K'),
        SEPARATOR,
        command('Type a Command', 'edit-command', 'CmdOrCtrl+L'),
        command('Copy Command', 'copy-command', 'CmdOrCtrl+Shift+C'),
        command('Run Command', 'run', 'CmdOrCtrl+Enter'),
        SEPARATOR,
        { label: 'Refresh', accelerator: 'CmdOrCtrl+R', click: actions.refresh },
      ],
    },
    ...(isMac ? [{ role: 'windowMenu' as const }] : []),
    { label: '&Help', submenu: [{ role: 'about' }] },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
