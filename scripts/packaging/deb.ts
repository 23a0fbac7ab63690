// electron-builder downloads a tool from GitHub to make a .deb. This makes one from the same settings with dpkg-deb.
import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import type { Configuration } from 'electron-builder'
import manifest from '../../package.json'

const HOME = '/opt/Pathlight'

export interface DebOptions {
  config: Configuration
  projectRoot: string
  unpacked: string
  version: string
  /** Added to the description. */
  remark?: string
  isQuick: boolean
}

const lines = (fields: object, separator: string) =>
  Object.entries(fields)
    .map(([name, value]) => `${name}${separator}${value}\n`)
    .join('')

function desktopEntry({ productName, linux }: Configuration): string {
  const fields = {
    Type: 'Application',
    Name: productName,
    Comment: manifest.description,
    Exec: [`${HOME}/pathlight`, ...linux.executableArgs, '%U'].join(' '),
    Icon: 'pathlight',
    Terminal: false,
    StartupWMClass: 'pathlight',
    Categories: `${linux.category};`,
    MimeType: `${linux.mimeTypes.join(';')};`,
    ...linux.desktop.entry,
  }
  return `[Desktop Entry]\n${lines(fields, '=')}`
}

function control({ config: { linux, deb }, version, remark }: DebOptions, kibibytes: number): string {
  const fields = {
    Package: manifest.name,
    Version: version,
    Architecture: execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim(),
    Maintainer: linux.maintainer,
    'Installed-Size': kibibytes,
    Depends: deb.depends.join(', '),
    Recommends: deb.recommends.join(', '),
    Section: deb.packageCategory,
    Priority: 'optional',
    Description: [linux.synopsis, `${manifest.description}.`, ...(remark ? ['.', remark] : [])].join('\n '),
  }
  return lines(fields, ': ')
}

function layOut(root: string, options: DebOptions): void {
  const { config, projectRoot, unpacked } = options
  const place = (path: string) => (fs.mkdirSync(dirname(join(root, path)), { recursive: true }), join(root, path))
  fs.cpSync(unpacked, place(HOME), { recursive: true })
  fs.symlinkSync(`${HOME}/resources/bin/pathlight`, place('/usr/bin/pathlight'))
  fs.writeFileSync(place(`/usr/share/applications/${manifest.desktopName}`), desktopEntry(config))
  const icons = join(projectRoot, config.linux.icon)
  for (const size of [16, 32, 48, 64, 128, 256, 512].map((side) => `${side}x${side}`)) {
    fs.copyFileSync(join(icons, `${size}.png`), place(`/usr/share/icons/hicolor/${size}/apps/pathlight.png`))
  }
  const others = ['resources/THIRD-PARTY-NOTICES.txt', 'LICENSE.electron.txt', 'LICENSES.chromium.html']
  const licence = fs.readFileSync(join(projectRoot, 'LICENSE'), 'utf8')
  const pointers = others.map((name) => `  ${HOME}/${name}\n`).join('')
  fs.writeFileSync(place('/usr/share/doc/pathlight/copyright'), `${licence}\nFor what is bundled, see:\n${pointers}`)
  const kibibytes = parseInt(execFileSync('du', ['-sk', '--apparent-size', root], { encoding: 'utf8' }))
  fs.writeFileSync(place('/DEBIAN/control'), control(options, kibibytes))
  execFileSync('chmod', ['-R', 'go=rX,a-s', root])
  // The sandbox falls back on this helper where user namespaces are forbidden, as on Ubuntu 24.04.
  fs.chmodSync(join(root, HOME, 'chrome-sandbox'), 0o4755)
}

export function makeDeb(file: string, options: DebOptions): void {
  const staging = fs.mkdtempSync(`${file}.partial-`)
  try {
    const root = join(staging, 'root')
    layOut(root, options)
    // At its default level, xz takes minutes.
    const compression = options.isQuick ? ['-Znone'] : ['-Zxz', '-z1']
    execFileSync('dpkg-deb', ['--root-owner-group', ...compression, '--build', root, join(staging, 'package.deb')])
    fs.renameSync(join(staging, 'package.deb'), file)
  } finally {
    fs.rmSync(staging, { recursive: true, force: true })
  }
}
