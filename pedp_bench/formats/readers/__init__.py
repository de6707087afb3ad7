"""The formats that declare themselves, one file each.

openpyxl reads workbooks, and networkx reads GEXF and JSON. The other readers are our own. networkx
has none for DIMACS or METIS, misreads repeated edges and labels in GML and Pajek, gives no line
numbers or limits for GraphML, and reads a graph6 stream whole. SciPy refuses the damaged Matrix
Market banners that circulate.
"""
