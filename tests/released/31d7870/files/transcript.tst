gap> S := JonesMonoid(6);;
gap> Size(S);
132
