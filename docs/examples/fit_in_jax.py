"""Fits a concentration by differentiating through the sampler."""

from typing import Any

import jax
import jax.numpy as jnp

import nfwfast
from nfwfast.inline import nfw_quantile

observed = nfwfast.sample(100_000, 7, seed=1)
uniforms = jnp.asarray(nfwfast.uniform(100_000, seed=2))


def mismatch(log_c: Any) -> Any:
    mock = nfw_quantile(uniforms, jnp.exp(log_c))
    return (mock.mean() - observed.mean()) ** 2


gradient = jax.jit(jax.grad(mismatch))
log_c = jnp.log(20.0)
for step in range(21):
    if step % 5 == 0:
        print(f"step {step:2}: c = {jnp.exp(log_c):.2f}")
    log_c -= 50 * gradient(log_c)
