/** A queue at constant cost per item. `Array#shift` is linear once an array is large. */
export class Fifo<A> {
  #items: Array<A | undefined> = []
  #head = 0
  size = 0

  push(item: A): void {
    this.#items[this.#head + this.size++] = item
  }

  /** The queue must not be empty. */
  shift(): A {
    const item = this.#items[this.#head] as A
    this.#items[this.#head++] = undefined
    if (--this.size === 0) this.#head = 0
    else if (this.#head > 1024 && this.#head > this.size) {
      this.#items = this.#items.slice(this.#head, this.#head + this.size)
      this.#head = 0
    }
    return item
  }

  takeAll(): Array<A> {
    const items = this.#items.slice(this.#head, this.#head + this.size) as Array<A>
    this.#items = []
    this.#head = this.size = 0
    return items
  }
}
