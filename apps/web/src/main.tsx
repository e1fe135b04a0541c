import { reportStyle } from '@flow/report';
import { render } from 'preact';
import { App } from './app.js';
import './styles/controls.css';
import './styles/page.css';
import './styles/results.css';
import './styles/drawings.css';

// The look of report.html is the base. A layer lets the app's own rules win over it.
const base = new CSSStyleSheet();
base.replaceSync(`@layer report { ${reportStyle.source} }`);
document.adoptedStyleSheets = [base];

render(<App />, document.body);
