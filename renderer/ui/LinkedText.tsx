import { withLinks } from '../../shared/util/links'

/** Text that has been made visible, with its web and mail addresses as links. They open outside the app. */
export function LinkedText({ text }: { text: string }) {
  return withLinks(text).map(({ text, isLink }, at) =>
    isLink ? (
      <a key={at} className="outside-link" href={text} target="_blank" rel="noreferrer" draggable={false}>
        {text}
      </a>
    ) : (
      text
    ),
  )
}
