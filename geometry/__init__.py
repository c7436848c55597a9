"""Sized designs turned into named solids, mates and motions. Nothing here decides a size."""
