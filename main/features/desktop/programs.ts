// The programs that are tried, in order, when the settings name none. Each is a name and its first arguments.
export interface Machine {
  platform: string
  env: NodeJS.ProcessEnv
  home: string
}

const each = (names: string) => names.split(' ').map((name) => [name])

// Most terminals open in the folder that they are started in. These need to be told, because they hand over to a server
// process or open in the home folder.
const FOLDER_ARGUMENTS: Record<string, (folder: string) => string[]> = {
  'gnome-terminal': (folder) => [`--working-directory=${folder}`],
  ghostty: (folder) => [`--working-directory=${folder}`],
  kgx: (folder) => [`--working-directory=${folder}`],
  konsole: (folder) => ['--workdir', folder],
  ptyxis: (folder) => ['--new-window', `--working-directory=${folder}`],
  wezterm: (folder) => ['start', '--cwd', folder],
  // Windows Terminal would split a path at a semicolon, so it is given the current folder.
  wt: () => ['-d', '.'],
}

export const folderArguments = (program: string, folder: string): string[] =>
  Object.hasOwn(FOLDER_ARGUMENTS, program) ? FOLDER_ARGUMENTS[program]!(folder) : []

export const CONSOLE_EDITORS = ['vi', 'vim', 'nvim', 'nano', 'pico', 'micro', 'hx', 'helix', 'kak', 'joe', 'ed']

const PROJECT_EDITORS = each('code codium cursor zed zeditor subl idea kate')
const FILE_EDITORS = each('gnome-text-editor gedit xed pluma mousepad kwrite featherpad geany gvim')

export function editorsOn({ platform, env }: Machine, isFolder: boolean): string[][] {
  if (platform === 'darwin') {
    const apps = ['Visual Studio Code', 'VSCodium', 'Cursor', 'Zed', 'Sublime Text', 'Nova', 'BBEdit']
    return [...apps, ...(isFolder ? [] : ['TextEdit'])].map((name) => [`${name}.app`])
  }
  if (platform === 'win32') {
    const programs = [
      'Microsoft VS Code\\Code',
      'VSCodium\\VSCodium',
      'cursor\\Cursor',
      'Sublime Text\\sublime_text',
      'Notepad++\\notepad++',
    ]
    const folders = [`${env.LOCALAPPDATA}\\Programs`, env.ProgramFiles]
    const installed = programs.flatMap((program) => folders.map((folder) => [`${folder}\\${program}.exe`]))
    return [...installed, ...(isFolder ? [] : [['notepad']])]
  }
  // $VISUAL and $EDITOR usually name a terminal editor, so they are used only to reorder the known graphical ones.
  const known = [...PROJECT_EDITORS, ...(isFolder ? [] : FILE_EDITORS)]
  const preferred = [env.VISUAL, env.EDITOR].map((line) => line?.split(' ')[0]!.split('/').at(-1))
  return [...known.filter(([name]) => preferred.includes(name)), ...known]
}

export function terminalsOn({ platform, env }: Machine): string[][] {
  if (platform === 'darwin') return each('iTerm.app Ghostty.app Terminal.app')
  if (platform === 'win32')
    return [['wt'], ['conhost', `${env.SystemRoot}\\System32\\WindowsPowerShell\\v1.0\\powershell.exe`]]
  const desktop = env.XDG_CURRENT_DESKTOP ?? ''
  return [
    ...(env.TERMINAL ? [[env.TERMINAL]] : []),
    ...each(
      /KDE/.test(desktop) ? 'konsole' : /GNOME/.test(desktop) ? 'ptyxis gnome-terminal kgx' : 'xdg-terminal-exec',
    ),
    ...each('x-terminal-emulator ptyxis gnome-terminal kgx konsole xfce4-terminal mate-terminal qterminal'),
    ...each('ghostty kitty alacritty wezterm foot xterm'),
  ]
}

/** For Linux. Only ever give these a folder: given a file, they would run the program that is associated with it. */
export const FILE_MANAGERS = [['xdg-open'], ['gio', 'open'], ...each('nautilus dolphin thunar nemo pcmanfm')]
