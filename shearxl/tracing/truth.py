"""Conditions as binary decision diagrams, so that we can ask whether one follows from another.

A condition is an integer, and two that always agree are the same integer. The diagrams only ever prove a test
needless, so a relation that they do not know of costs a longer formula, and never a wrong one.
"""

from collections.abc import Callable, Hashable, Iterable

NEVER, ALWAYS = 0, 1
LAST = 1 << 30  # the rank of those two, which test nothing
LARGEST = 120  # branches in a diagram that is still worth reasoning about
LARGEST_GATE = 60  # the same for what every later formula is written knowing


class Truths:
    def __init__(self) -> None:
        self._branches = [(LAST, NEVER, NEVER), (LAST, ALWAYS, ALWAYS)]  # the fact's rank, and what follows either way
        self._known: dict[tuple[int, int, int], int] = {}
        self._chosen: dict[tuple[int, int, int], int] = {}
        self._implied: dict[tuple[int, int], bool] = {}
        self._possible: dict[tuple[int, Hashable], int] = {}
        self._sizes: dict[int, int] = {}
        self._ranks: dict[Hashable, int] = {}
        self._keys: list[Hashable] = []

    def fact(self, key: Hashable) -> int:
        """A condition of which nothing is known, except that it is the same for the same key."""
        if key not in self._ranks:
            self._ranks[key] = len(self._keys)
            self._keys.append(key)
        return self._branch(self._ranks[key], ALWAYS, NEVER)

    def _branch(self, rank: int, yes: int, no: int) -> int:
        if yes == no:
            return yes
        if (rank, yes, no) not in self._known:
            self._known[rank, yes, no] = len(self._branches)
            self._branches.append((rank, yes, no))
        return self._known[rank, yes, no]

    def choose(self, test: int, yes: int, no: int) -> int:
        """The condition that is `yes` where the test holds, and `no` where it does not."""
        if test == ALWAYS or yes == no:
            return yes
        if test == NEVER:
            return no
        if yes == ALWAYS and no == NEVER:
            return test
        key = test, yes, no
        found = self._chosen.get(key)
        if found is None:
            first, second, third = self._branches[test], self._branches[yes], self._branches[no]
            rank = min(first[0], second[0], third[0])
            _, test_1, test_0 = first if first[0] == rank else (rank, test, test)
            _, yes_1, yes_0 = second if second[0] == rank else (rank, yes, yes)
            _, no_1, no_0 = third if third[0] == rank else (rank, no, no)
            sides = self.choose(test_1, yes_1, no_1), self.choose(test_0, yes_0, no_0)
            found = self._chosen[key] = self._branch(rank, *sides)
        return found

    def both(self, *conditions: int) -> int:
        """The condition that all of these hold."""
        found = ALWAYS
        for condition in conditions:
            found = self.choose(found, condition, NEVER)
        return found

    def either(self, first: int, second: int) -> int:
        """The condition that at least one of the two holds."""
        return self.choose(first, ALWAYS, second)

    def opposite(self, condition: int) -> int:
        """The condition that this one does not hold."""
        return self.choose(condition, NEVER, ALWAYS)

    def implies(self, given: int, condition: int) -> bool:
        """It stops at the first case to the contrary, which is far quicker than working out the whole relation."""
        if given in (NEVER, condition) or condition == ALWAYS:
            return True
        if given == ALWAYS or condition == NEVER:
            return False
        found = self._implied.get((given, condition))
        if found is None:
            first, second = self._branches[given], self._branches[condition]
            _, given_1, given_0 = first if first[0] <= second[0] else (0, given, given)
            _, then_1, then_0 = second if second[0] <= first[0] else (0, condition, condition)
            found = self._implied[given, condition] = self.implies(given_0, then_0) and self.implies(given_1, then_1)
        return found

    def excludes(self, given: int, condition: int) -> bool:
        """Whether the condition can never hold when `given` does."""
        return self.implies(given, self.opposite(condition))

    def same(self, given: int, first: int, second: int) -> bool:
        """Whether two conditions agree wherever `given` holds."""
        return self.implies(given, self.choose(first, second, self.opposite(second)))

    def split(self, condition: int) -> tuple[Hashable, int, int]:
        """The key of the first fact that a condition tests, and what it comes to with and without that fact."""
        rank, yes, no = self._branches[condition]
        return self._keys[rank], yes, no

    def possible(self, condition: int, kept: Callable[[Hashable], bool]) -> int:
        """Where the condition may hold, as far as the `kept` facts can tell."""
        if condition in (NEVER, ALWAYS):
            return condition
        if (condition, kept) not in self._possible:
            key, *sides = self.split(condition)
            yes, no = (self.possible(side, kept) for side in sides)
            self._possible[condition, kept] = (
                self.choose(self.fact(key), yes, no) if kept(key) else self.either(yes, no)
            )
        return self._possible[condition, kept]

    def size(self, condition: int) -> int:
        """The branches in a condition's diagram, counted no further than one over `LARGEST`."""
        if condition not in self._sizes:
            seen = {NEVER, ALWAYS}
            pending = [condition]
            while pending and len(seen) <= LARGEST:
                part = pending.pop()
                if part not in seen:
                    seen.add(part)
                    pending += self._branches[part][1:]
            self._sizes[condition] = len(seen)
        return self._sizes[condition]

    def bounded(self, condition: int) -> int:
        """The condition, or a fact in its place if it has grown too large."""
        return condition if self.size(condition) <= LARGEST else self.fact(("large", condition))

    def with_some(self, condition: int, others: Iterable[int]) -> int:
        """The condition together with as many of the others, the simplest first, as keep it quick to reason with."""
        for other in sorted(others, key=self.size):
            if self.size(more := self.both(condition, other)) <= LARGEST_GATE:
                condition = more
        return condition
