// The properties of one target, directory, source or test. Each keeps the pieces that it was built from.
import { splitList } from '../language/lists.ts';
import type { Origin } from '../language/origin.ts';
import { isOn } from '../language/truth.ts';

/** What one command added: possibly a list, possibly with generator expressions. */
export interface Item {
  readonly value: string;
  readonly origin: Origin | undefined;
}

interface Property {
  text: string;
  /** Counts only until there are `items`. */
  readonly origin: Origin | undefined;
  /** Made on first use, since most properties are set once and only ever read as text. */
  items: Item[] | undefined;
}

function itemsOf(property: Property): Item[] {
  const { text: value, origin } = property;
  return (property.items ??= value === '' ? [] : [{ value, origin }]);
}

const SHORT_LIST = 8;
const noItems: readonly Item[] = [];
const noProperties = new Map<string, Property>();

export class Properties {
  /** Most source files never get a property, so they share one empty table until they do. */
  private byName = noProperties;

  get(name: string): string | undefined {
    return this.byName.get(name)?.text;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  isOn(name: string): boolean {
    return isOn(this.get(name));
  }

  list(name: string): string[] {
    return splitList(this.get(name));
  }

  items(name: string): readonly Item[] {
    const property = this.byName.get(name);
    return property ? itemsOf(property) : noItems;
  }

  get isEmpty(): boolean {
    return this.byName.size === 0;
  }

  names(): string[] {
    return [...this.byName.keys()];
  }

  /** An undefined value removes the property. */
  set(name: string, value: string | undefined, origin?: Origin): void {
    if (value === undefined) this.byName.delete(name);
    else this.own().set(name, { text: value, origin, items: undefined });
  }

  setItems(name: string, items: readonly Item[]): void {
    this.own().set(name, { text: items.map((item) => item.value).join(';'), origin: undefined, items: [...items] });
  }

  /** Takes over those of `other` that are not set here. */
  fillFrom(other: Properties): void {
    for (const name of other.names()) if (!this.has(name)) this.setItems(name, other.items(name));
  }

  /** Adds list elements. An empty value changes nothing. */
  append(name: string, value: string, origin?: Origin): void {
    if (value === '') return;
    const property = this.byName.get(name);
    if (!property || itemsOf(property).length === 0) return this.set(name, value, origin);
    const items = itemsOf(property);
    // The first push() would reserve room for many, and most lists stay short.
    if (items.length < SHORT_LIST) property.items = items.concat({ value, origin });
    else items.push({ value, origin });
    property.text += `;${value}`;
  }

  prepend(name: string, value: string, origin?: Origin): void {
    if (value !== '') this.setItems(name, [{ value, origin }, ...this.items(name)]);
  }

  /** Adds text with no separator. */
  appendString(name: string, value: string, origin?: Origin): void {
    if (value === '') return;
    const property = this.byName.get(name);
    const last = property && itemsOf(property).pop();
    if (!property || !last) return this.set(name, value, origin);
    property.text += value;
    itemsOf(property).push({ value: last.value + value, origin });
  }

  private own(): Map<string, Property> {
    return this.byName === noProperties ? (this.byName = new Map()) : this.byName;
  }
}
