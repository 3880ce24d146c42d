kind: snsat2
levels:
  - {name: z1, exists: [x], forall: [y], dnf: [[x, y], [x, -y]]}
  - name: z2
    exists: [x]
    forall: [y]
    dnf: [[-z1, x], [y]]
