/** The page's elements and its language. Text reaches it only as text nodes. */

import { MESSAGES, type Messages } from "./messages.js";

type Language = keyof typeof MESSAGES;
type Phrase = (messages: Messages) => string;

const phrases = new Map<Element, Phrase>();
let language: Language = "tr";

export function find<T extends HTMLElement = HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function element(tag: string, content: (Node | string)[], className = ""): HTMLElement {
  const made = Object.assign(document.createElement(tag), className && { className });
  for (const child of content) made.append(child);
  return made;
}

/** Gives an element a text that follows the page's language. */
export function say(target: HTMLElement, phrase: Phrase): HTMLElement {
  for (const known of phrases.keys()) if (!known.isConnected) phrases.delete(known);
  phrases.set(target, phrase);
  target.textContent = phrase(MESSAGES[language]);
  target.lang = language;
  return target;
}

export function startLanguages(): void {
  for (const target of document.querySelectorAll<HTMLElement>("[data-say]")) {
    say(target, (messages) => String(messages[target.dataset.say as keyof Messages]));
  }
  const buttons = document.querySelectorAll<HTMLElement>("[data-language]");
  const use = (chosen: Language) => {
    language = document.documentElement.lang = chosen;
    document.title = MESSAGES[chosen].title;
    for (const [target, phrase] of [...phrases]) say(target as HTMLElement, phrase);
    for (const button of buttons) button.ariaPressed = String(button.dataset.language === chosen);
  };
  for (const button of buttons) {
    button.onclick = () => {
      use(button.dataset.language as Language);
      history.replaceState(null, "", `#${language}`);
    };
  }
  use((location.hash.slice(1) || navigator.language).startsWith("tr") ? "tr" : "en");
}
