import './ui/fonts.css'
import './ui/tokens.css'
import './ui/controls.css'
import { createRoot } from 'react-dom/client'
import { App } from './frame/App'
import { connect } from './frame/connect'

createRoot(document.getElementById('root')!).render(<App />)
void connect()
