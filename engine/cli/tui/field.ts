// One line of text that is being typed.
import { isCharacter, type Key } from './keyboard.ts';
import { widthOf } from './screen.ts';

export class Field {
  private readonly characters: string[];
  private at: number;

  constructor(text: string) {
    this.characters = [...text];
    this.at = this.characters.length;
  }

  get text(): string {
    return this.characters.join('');
  }

  press(key: Key): void {
    const { characters } = this;
    if (isCharacter(key)) characters.splice(this.at++, 0, key);
    else if (key === 'left' || key === 'ctrl+b') this.at = Math.max(0, this.at - 1);
    else if (key === 'right' || key === 'ctrl+f') this.at = Math.min(characters.length, this.at + 1);
    else if (key === 'home' || key === 'ctrl+a') this.at = 0;
    else if (key === 'end' || key === 'ctrl+e') this.at = characters.length;
    else if (key === 'backspace' && this.at > 0) characters.splice(--this.at, 1);
    else if (key === 'delete' || key === 'ctrl+d') characters.splice(this.at, 1);
    else if (key === 'ctrl+k') characters.length = this.at;
    else if (key === 'ctrl+u') {
      characters.splice(0, this.at);
      this.at = 0;
    }
  }

  /** The text from where it has to start for the cursor to be within `width` cells, and the cursor's column. */
  view(width: number): { text: string; column: number } {
    let start = this.at;
    let column = 0;
    while (start > 0 && column + widthOf(this.characters[start - 1]!) < width)
      column += widthOf(this.characters[--start]!);
    return { text: this.characters.slice(start).join(''), column };
  }
}
