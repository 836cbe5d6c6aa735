// Makes the page's elements. A file's text reaches the page only as text nodes, never as markup.

/** The elements by their ids. */
export const ui = Object.fromEntries([...document.querySelectorAll('[id]')].map((one) => [one.id, one]));

export const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

/** One line of a box of code. */
export const line = (textContent, className = '', tag = 'span') => element(tag, { textContent, className });

/** Unlike `replaceChildren(...children)`, this takes any number. */
export function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
