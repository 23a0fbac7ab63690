// react-markdown makes elements, never HTML, and shows any HTML in the text as text.
import type { Nodes } from 'hast'
import { Square, SquareCheck } from 'lucide-react'
import { memo } from 'react'
import ReactMarkdown, { type Components } from 'react-markdown'
import remarkGfm from 'remark-gfm'
import { visible } from '../../../../shared/util/bytes'
import { OutsideLink } from '../../../ui/OutsideLink'

/** It runs after parsing, since an entity can also spell a character that turns the text around. */
function spellOut(node: Nodes): void {
  // A template's hints to the author, which the forge hides too.
  if (node.type === 'raw') node.value = node.value.replace(/^\s*<!--[^]*?-->\s*/, '')
  if ('value' in node) node.value = visible(node.value, '\n\t')
  if ('children' in node) node.children.forEach(spellOut)
}

const Heading: Components['h1'] = ({ children }) => <h4>{children}</h4>

const COMPONENTS: Components = {
  a: ({ href = '', children }) => <OutsideLink address={href}>{children}</OutsideLink>,
  // Loading it would tell its server who reads this, and when.
  img: ({ src, alt }) => <OutsideLink address={String(src)}>[Image{alt && `: ${visible(alt)}`}]</OutsideLink>,
  input({ checked }) {
    const Icon = checked ? SquareCheck : Square
    return <Icon role="img" aria-hidden={false} aria-label={checked ? 'Done' : 'To do'} />
  },
  ...{ h1: Heading, h2: Heading, h3: Heading, h4: Heading, h5: Heading, h6: Heading },
}

export const Rendered = memo(function Rendered({ text }: { text: string }) {
  return (
    <ReactMarkdown remarkPlugins={[remarkGfm]} rehypePlugins={[() => spellOut]} components={COMPONENTS}>
      {text}
    </ReactMarkdown>
  )
})
