\\ The physical eigenvalue of Lax-Wendroff DG, as a series in x = i xi, by perturbation theory:
\\ with G = sum G_n x^n, v_0 = e_1 and the first entry of each later v_n zero,
\\   (G_0 - 1) v_n - lambda_n e_1 = sum_(j<n) lambda_j v_(n-j) - sum_(j<=n) G_j v_(n-j).
\\ It prints the milliseconds, and the last coefficient at beta = 1/20.

\\ The weak derivative with the trace theta u^- + (1 - theta) u^+, in z = exp(x).
weak(k, theta) = matrix(k + 1, k + 1, i, j, my(n = i - 1, m = j - 1); (2*n + 1) * \
  (theta + (1 - theta) * (-1)^m * 'z - (-1)^n * (theta / 'z + (1 - theta) * (-1)^m) - if(m < n && (n - m) % 2, 2, 0)));

\\ The words -, -+, -++, and then alternating sides.
word(k, length) = my(M = matid(k + 1)); for(i = 1, length, M = weak(k, i % 2 && !(length == 3 && i == 3)) * M); M;

series(k, last) = {
  my(order = k + 1, G, blocks, Gn, inverse, v = vector(last + 1), lambda = vector(last), rest);
  G = (matid(k + 1) + sum(j = 1, order, (-'b)^j / j! * word(k, j))) * 'z^order;
  blocks = vector(2*order + 1, m, apply(entry -> polcoef(entry, m - 1, 'z), G));
  Gn = vector(last + 1, n, sum(m = 1, #blocks, blocks[m] * (m - 1 - order)^(n - 1)) / (n - 1)!);
  v[1] = vectorv(k + 1, i, i == 1);
  inverse = Gn[1] - 1;
  inverse[, 1] = -v[1];
  inverse = inverse^-1;
  for(n = 1, last,
    rest = inverse * (sum(j = 1, n - 1, lambda[j] * v[n - j + 1], 0 * v[1]) - sum(j = 1, n, Gn[j + 1] * v[n - j + 1]));
    lambda[n] = rest[1];
    rest[1] = 0;
    v[n + 1] = rest);
  lambda[last];
}

start = getwalltime();
result = series(7, 17);
print(getwalltime() - start, " ", subst(result, 'b, 1/20));
quit;
