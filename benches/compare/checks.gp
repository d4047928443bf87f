\\ Whether PARI's answers are those of libcontact.

sameFactors(theirs, ours, modulus) =
{
  my(reduced = factors -> vecsort([Vec(lift(g) * Mod(1, modulus)) | g <- factors], cmp));
  reduced(theirs[, 1]~) == reduced(ours);
}

\\ Both bases are triangular. They span one ring at p if they have one index there, and each of theirs is in ours.
sameRing(theirs, numerators, denominators, p) =
{
  my(n = #theirs, columns = basis -> Mat([Colrev(b, n) | b <- basis]));
  my(change = matsolve(columns(vector(n, i, numerators[i] / denominators[i])), columns(theirs)));
  valuation(change, p) >= 0 && matrank(change * Mod(1, p)) == n;
}

