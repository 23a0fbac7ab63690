import { attempt } from '../../../data/notices'
import '../../../actions/pathspec/pathspec.css'
import { FileText } from 'lucide-react'
import { Button } from '../../../ui/Button'
import { Menu } from '../../../actions/menus/Menu'
import { Segmented } from '../../../ui/Segmented'
import { setMode, setPattern, useChanges } from '../store'
import { NameDetails } from './NameDetails'
import { loadList, saveList } from './names'
import { PatternDetails } from './PatternDetails'
import { PickerField } from './PickerField'
import { SavedPatterns } from '../../../actions/pathspec/SavedPatterns'
import { ScopeBar } from './ScopeBar'

const LIST_CHOICES = [
  { label: 'Load a list…', onSelect: () => attempt(loadList()) },
  { label: 'Save this list…', onSelect: () => attempt(saveList()) },
]

const usePattern = () => useChanges((state) => state.pattern)

export function Picker() {
  const mode = useChanges((state) => state.mode)
  return (
    <div className="picker" role="search">
      <div className="toolbar picker-modes">
        <Segmented label="Pick by" value={mode} choices={{ pattern: 'Pattern', names: 'Names' }} onChange={setMode} />
        <ScopeBar />
      </div>
      <div className="toolbar picker-entry">
        <PickerField />
        {mode === 'pattern' ? (
          <SavedPatterns usePattern={usePattern} onPattern={setPattern} />
        ) : (
          <Menu trigger={<Button icon={FileText} label="List file" />} groups={[LIST_CHOICES]} />
        )}
      </div>
      <div className="picker-details">{mode === 'pattern' ? <PatternDetails /> : <NameDetails />}</div>
    </div>
  )
}
